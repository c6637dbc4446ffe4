#include "engine/kinds/shares/period_names.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"
#include "engine/series/time_axis.h"

#include <cmath>

namespace wayfold {

NextPeriod NextPeriod::after(const Strings& periods, DateOrder order) {
    std::optional<std::vector<CalendarPeriod>> parsed;
    try {
        parsed = parsePeriods(periods, order);
    } catch (const InputError&) {
        return {}; // The study orders them by name, or as in the file.
    }
    if (!parsed || parsed->size() < 2 || parsed->back().days == 0)
        return {};
    const Time last{parsed->back().start};
    const double days = (last.seconds - (parsed->end() - 2)->start) / secondsPerDay;
    if (days < 1)
        return {};
    constexpr double daysOfAYear = 365.25;
    const auto months = static_cast<int>(days < 28 ? 0 : std::lround(12 * days / daysOfAYear));
    const TimeAxis axis = TimeAxis::of(last, {days * secondsPerDay, months});
    return {axis.fullLabelOf(Step{1}),
            std::max(1, static_cast<int>(std::lround(months > 0 ? 12.0 / months : 364 / days)))};
}

} // namespace wayfold
