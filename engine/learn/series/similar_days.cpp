#include "engine/learn/series/similar_days.h"
#include "engine/core/dates.h"

namespace wayfold {

double similarDays(const History& history, int t, int zone) {
    constexpr int mostDays = 21; // On either side.
    const auto isWeekend = [&](int step) {
        // From Friday 19:00 to Sunday 19:00. 1970 began on a Thursday.
        const double sinceMonday = std::fmod(history.timeOf(step) / secondsPerHour + 72, 168);
        return sinceMonday >= 4 * 24 + 19 && sinceMonday < 6 * 24 + 19;
    };
    const int known = std::min(history.steps(), std::max(history.trainingSteps, t - history.horizon + 1));
    const int day = history.day();
    const bool weekend = isWeekend(t);
    double sum = 0;
    int count = 0;
    for (int other = t - mostDays * day; other < std::min(known, t + mostDays * day + 1); other += day) {
        if (other >= 0 && std::abs(other - t) >= history.horizon && isWeekend(other) == weekend &&
            !std::isnan(history.observed(other, zone))) {
            sum += history.observed(other, zone);
            ++count;
        }
    }
    return count > 0 ? sum / count : history.profile(t, zone);
}

} // namespace wayfold
