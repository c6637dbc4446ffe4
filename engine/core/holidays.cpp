#include "engine/core/holidays.h"

#include "engine/core/dates.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

SpecialDays::SpecialDays(std::vector<SpecialDay> days) : days_(std::move(days)) {
    std::stable_sort(days_.begin(), days_.end(), [](const auto& a, const auto& b) { return a.day < b.day; });
    const auto isSameDay = [](const SpecialDay& a, const SpecialDay& b) { return a.day == b.day; };
    days_.erase(std::unique(days_.begin(), days_.end(), isSameDay), days_.end());
}

const SpecialDay* SpecialDays::on(double time) const {
    const double day = std::floor(time / secondsPerDay);
    const auto found =
        std::partition_point(days_.begin(), days_.end(), [day](const SpecialDay& one) { return one.day < day; });
    return found != days_.end() && found->day == day ? &*found : nullptr;
}

} // namespace wayfold
