#pragma once

#include "engine/core/progress.h"
#include "engine/series/series_past.h"
#include "engine/series/series_rows.h"

namespace wayfold {

/// The rows of each series that has any.
std::vector<Rows> rowsOfEachSeries(const SeriesRows& rows);

/// How many times the steps of some rows hold the longest horizon, or a day. Errors that lie closer are not
/// independent.
double independentSpansIn(const SeriesRows& rows, const Rows& some);

/// Reaches to the last of the rows.
StepCalendar calendarOf(const SeriesRows& rows);

/// Calls `visit(past, calendar, row)` for each row, one series after another.
template <class Visit>
void forEachRowWithPast(const SeriesRows& rows, SeasonLengths seasons, const Progress& progress, const Visit& visit) {
    const StepCalendar calendar = calendarOf(rows);
    for (const Rows& own : rowsOfEachSeries(rows)) {
        progress.check();
        const SeriesPast past(*rows.history, calendar, seasons, SeriesId{rows.zones[own.front()]});
        for (const int row : own)
            visit(past, calendar, row);
    }
}

} // namespace wayfold
