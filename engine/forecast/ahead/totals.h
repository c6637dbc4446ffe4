#pragma once

#include "engine/forecast/ahead/forecasts.h"
#include "engine/series/history.h"

namespace wayfold {

/// Some series that are summed.
struct SeriesGroup {
    std::string name;
    Rows series;
};

/// A stretch of time, in steps from the end of the data. A step that lies partly inside counts in part.
struct StepRange {
    double first = 0;
    double end = 0;
};

/// Sums of a forecast over stretches of time, for groups of series that are of one sort, such as districts.
class ForecastTotals {
public:
    /// Only the series that are forecast count, in the past too.
    ForecastTotals(const History& history, const AheadForecasts& forecasts, const std::vector<SeriesGroup>& groups);

    /// For each group: what was observed in the range, and what is forecast. Missing where the data start later, or
    /// where more than a tenth of it lies in gaps.
    Vector sumOver(StepRange range) const;
    /// Ranges × groups. They come from the backtests' errors in the same sums, pooled over ranges of like length.
    Matrix halfWidthsOver(const std::vector<StepRange>& ranges) const;

private:
    /// Steps ahead × groups.
    struct Backtest {
        Matrix errors;
        Matrix halfWidths;
    };

    /// The half-width of such sums, as a share of the summed half-widths.
    double narrowingOf(const std::vector<StepRange>& ranges) const;

    /// The steps of the history and then those ahead × groups.
    Matrix values_;
    Matrix inGaps_;
    Matrix halfWidths_;
    std::vector<Backtest> backtests_;
    int knownSteps_;
    double level_;
    double independentSpans_ = 1;
};

} // namespace wayfold
