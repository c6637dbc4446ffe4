#include "engine/series/types.h"

#include <chrono>

namespace wayfold {
namespace {

std::chrono::year_month_day dateOf(Time time) {
    return std::chrono::sys_days{std::chrono::days{time.day()}};
}

} // namespace

int Time::year() const {
    return static_cast<int>(dateOf(*this).year());
}

int Time::month() const {
    return static_cast<int>(static_cast<unsigned>(dateOf(*this).month()));
}

int Time::dayOfYear() const {
    const std::chrono::sys_days newYear{dateOf(*this).year() / 1 / 1};
    return day() - static_cast<int>(newYear.time_since_epoch().count());
}

} // namespace wayfold
