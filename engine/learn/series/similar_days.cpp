#include "engine/learn/series/similar_days.h"
#include "engine/core/dates.h"

namespace wayfold {

Rows similarSteps(const History& history, int t) {
    constexpr int mostDays = 21; // On either side.
    const auto isWeekend = [&](int step) {
        // From Friday 19:00 to Sunday 19:00. 1970 began on a Thursday.
        const double sinceMonday = std::fmod(history.timeOf(step) / secondsPerHour + 72, 168);
        return sinceMonday >= 4 * 24 + 19 && sinceMonday < 6 * 24 + 19;
    };
    const int day = history.day();
    const bool weekend = isWeekend(t);
    Rows others;
    for (int other = t - mostDays * day; other <= t + mostDays * day; other += day)
        if (history.mayKnow(other, t) && isWeekend(other) == weekend && !history.isHoliday(other))
            others.push_back(other);
    return others;
}

double similarDays(const History& history, int t, int zone) {
    const double usual = history.meanAt(similarSteps(history, t), zone);
    return std::isnan(usual) ? history.profile(t, zone) : usual;
}

} // namespace wayfold
