#include "engine/series/past_rows.h"

namespace wayfold {

std::vector<Rows> rowsOfEachSeries(const SeriesRows& rows) {
    std::vector<Rows> bySeries(rows.history->zones());
    for (int row = 0; row < std::ssize(rows.zones); ++row)
        bySeries[rows.zones[row]].push_back(row);
    std::erase_if(bySeries, [](const Rows& own) { return own.empty(); });
    return bySeries;
}

double independentSpansIn(const SeriesRows& rows, const Rows& some) {
    Rows steps = pick(rows.steps, some);
    std::ranges::sort(steps);
    const auto distinct = std::unique(steps.begin(), steps.end()) - steps.begin();
    return static_cast<double>(distinct) / std::max(rows.history->horizon, rows.history->axis().stepsIn(secondsPerDay));
}

StepCalendar calendarOf(const SeriesRows& rows) {
    const int lastRow = rows.steps.empty() ? 0 : std::ranges::max(rows.steps);
    return {*rows.history, std::max(rows.history->end(), Step{lastRow + 1})};
}

} // namespace wayfold
