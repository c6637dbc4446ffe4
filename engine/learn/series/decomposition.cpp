#include "engine/learn/series/decomposition.h"

#include "engine/learn/series/calendar_effects.h"

namespace wayfold {
namespace {

/// Σ seen / Σ expected around each step, with weights that fall to 0 at `reach` steps.
Numbers smoothedRatios(const Numbers& seen, const Numbers& expected, int reach) {
    const int steps = static_cast<int>(seen.size());
    Numbers ratios(steps, missing);
    for (int step = 0; step < steps; ++step) {
        double above = 0;
        double below = 0;
        for (int other = std::max(step - reach + 1, 0); other < std::min(step + reach, steps); ++other) {
            if (std::isnan(seen[other] + expected[other]))
                continue;
            const double weight = reach - std::abs(other - step);
            above += weight * seen[other];
            below += weight * expected[other];
        }
        if (below > 0)
            ratios[step] = above / below;
    }
    return ratios;
}

} // namespace

Decomposition Decomposition::of(const History& history, SeriesId series) {
    constexpr int shapeSeasons = 8;
    const SeasonLengths seasons = SeasonLengths::of(history.axis(), history.steps());
    const StepCalendar calendar(history, history.end());
    const SeriesPast past(history, calendar, seasons, series);
    const CalendarEffects effects(past, calendar, history.end());
    Decomposition parts;
    Numbers expected;
    for (int step = 0; step < history.steps(); ++step) {
        // The shape of the seasons around the step, where they are known.
        const int later = std::min(shapeSeasons / 2 * seasons.main, history.steps() - 1 - step);
        const int beyond = step + (later / seasons.main + 1) * seasons.main;
        const Step known{step + later};
        const double shape = calendar.dayOf(step).isDayOff() ? past.shapeOfWorkingDays(step, known, shapeSeasons)
                                                             : past.shapeOf(beyond, known, shapeSeasons);
        parts.week.push_back(calendar.hasDays() ? orElse(shape, 1) : 1);
        parts.year.push_back(effects.ofSeason(calendar, step));
        parts.holidays.push_back(orElse(effects.ofHolidays(calendar, step), 1));
        expected.push_back(parts.week.back() * parts.year.back() * parts.holidays.back());
    }
    const Numbers seen = toNumbers(history.observed.col(series));
    parts.trend = smoothedRatios(seen, expected, std::max((seasons.year > 0 ? 6 : 1) * seasons.main, 3));
    for (int step = 0; step < history.steps(); ++step) {
        const double fitted = parts.trend[step] * expected[step];
        parts.remainder.push_back(fitted > 0 ? seen[step] / fitted : missing);
    }
    return parts;
}

} // namespace wayfold
