#include "engine/core/holidays/lunar_calendar.h"

#include "engine/core/holidays/sky.h"

#include <cmath>

namespace wayfold::calendars {
namespace {

struct LunarMonths {
    /// Days by which the clock is ahead of UTC.
    double clock;

    int firstDayOf(int lunation) const { return static_cast<int>(std::floor(newMoon(lunation) + clock)); }

    /// The eleventh month is the one with the day of the December solstice.
    int eleventhOf(int year) const {
        const double solstice = whenSunReaches(270, 365.2422 * (year - 1970) + 355);
        const double endOfThatDay = std::floor(solstice + clock) + 1 - clock;
        return lunationAt(endOfThatDay);
    }

    /// Whether the sun passes a multiple of 30 degrees in that month.
    bool hasMajorTerm(int lunation) const {
        const auto sectorAtStart = [&](int one) { return std::floor(sunLongitude(firstDayOf(one) - clock) / 30); };
        return sectorAtStart(lunation) != sectorAtStart(lunation + 1);
    }
};

} // namespace

/// With 13 months from one eleventh month to the next, the first without a major term is a leap month with no number.
int startOfLunarMonth(int year, int month, int utcOffset) {
    const LunarMonths months{utcOffset / 24.0};
    const int eleventh = months.eleventhOf(year - 1);
    const int withoutLeap = eleventh + 1 + month;
    if (months.eleventhOf(year) - eleventh == 13)
        for (int lunation = eleventh + 1; lunation <= withoutLeap; ++lunation)
            if (!months.hasMajorTerm(lunation))
                return months.firstDayOf(withoutLeap + 1);
    return months.firstDayOf(withoutLeap);
}

} // namespace wayfold::calendars
