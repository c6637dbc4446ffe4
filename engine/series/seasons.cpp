#include "engine/series/seasons.h"

#include <array>
#include <chrono>

namespace wayfold {
namespace {

double monthOf(Time time) {
    const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{time.day()}}};
    return static_cast<unsigned>(date.month());
}

constexpr std::array ofClockSteps = {
    Season{"day", secondsPerDay, "hour", [](Time time) { return time.hour(); }},
    Season{"week", 7 * secondsPerDay, "day_of_week", [](Time time) -> double { return time.weekday(); }}};
constexpr std::array ofMonthSteps = {Season{"year", secondsPerYear, "month", monthOf}};

} // namespace

std::span<const Season> seasonsOf(bool stepsAreMonths) {
    if (stepsAreMonths)
        return ofMonthSteps;
    return ofClockSteps;
}

} // namespace wayfold
