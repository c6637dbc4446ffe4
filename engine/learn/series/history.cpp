#include "engine/learn/series/history.h"
#include "engine/core/dates.h"

namespace wayfold {

int History::day() const {
    return std::max(1, static_cast<int>(std::lround(secondsPerDay / step)));
}

int History::week() const {
    return std::max(1, static_cast<int>(std::lround(7 * secondsPerDay / step)));
}

void History::fillGaps() {
    filled = observed;
    const int period = week();
    for (int zone = 0; zone < zones(); ++zone)
        for (int t = 0; t < steps(); ++t)
            if (std::isnan(filled(t, zone)))
                filled(t, zone) = t >= period ? filled(t - period, zone) : t > 0 ? filled(t - 1, zone) : 0;
}

double History::periodsBack(int t, int zone, int period) const {
    const int earlier = t - (horizon + period - 1) / period * period;
    return earlier >= 0 || period <= 1 ? at(earlier, zone) : periodsBack(t, zone, period > day() ? day() : 1);
}

Rows History::profileSteps(int t, int period) const {
    constexpr int mostPeriods = 6; // On either side; older weeks are of another season.
    Rows others;
    for (int other = t - mostPeriods * period; other <= t + mostPeriods * period; other += period)
        if (mayKnow(other, t) && !isHoliday(other))
            others.push_back(other);
    return others;
}

double History::profile(int t, int zone) const {
    for (const int period : {week(), day()})
        if (const double usual = meanAt(profileSteps(t, period), zone); !std::isnan(usual))
            return usual;
    return at(t - horizon, zone);
}

double History::meanAt(const Rows& someSteps, int zone) const {
    double sum = 0;
    int count = 0;
    for (const int t : someSteps) {
        if (!std::isnan(observed(t, zone))) {
            sum += observed(t, zone);
            ++count;
        }
    }
    return count > 0 ? sum / count : missing;
}

Vector History::levels() const {
    return filled.topRows(trainingSteps).colwise().mean();
}

History History::firstSteps(int count) const {
    return {observed.topRows(count),
            filled.topRows(count),
            graph,
            start,
            step,
            horizon,
            std::min(trainingSteps, count),
            holidays,
            isCount,
            followsLevel};
}

} // namespace wayfold
