#include "engine/series/seasons.h"

#include <array>

namespace wayfold {
namespace {

constexpr std::array ofClockSteps = {
    Season{"day", secondsPerDay, "hour", [](Time time) { return time.hour(); }},
    Season{"week", 7 * secondsPerDay, "day_of_week", [](Time time) -> double { return time.weekday(); }}};
constexpr std::array ofMonthSteps = {
    Season{"year", secondsPerYear, "month", [](Time time) -> double { return time.month(); }}};

} // namespace

std::span<const Season> seasonsOf(bool stepsAreMonths) {
    if (stepsAreMonths)
        return ofMonthSteps;
    return ofClockSteps;
}

} // namespace wayfold
