#pragma once

#include "engine/forecast/backtests.h"

namespace wayfold {

/// From which earlier dates a forecast of all steps ahead is tried. The history is cut into a training, a validation
/// and a test period.
struct BacktestDates {
    struct Origin {
        Step known;
        /// Fewer than are asked for where the history is short.
        int steps;
        /// Unused where it starts in the validation period and reaches into the test.
        Sample sample;
    };

    Step validationFrom{};
    Step testFrom{};
    /// The earliest first.
    std::vector<Origin> origins;

    /// The most steps ahead that any backtest has.
    int reach() const;
    /// For `series` that are each forecast `ahead` steps. Throws InputError that says how much history is needed.
    static BacktestDates of(const History& history, int ahead, int series, const RegressionSplit& split,
                            const std::string& field, Health& health);
};

/// In steps: as long as the forecast, but at least a day and at most a season. Errors within one go together.
int unitOfBacktests(const History& history, int ahead);

/// The steps between origins are whole multiples of this, so that forecasts of a day or more all start at the hour at
/// which the data end.
int originSpacingOf(const History& history, int ahead);

} // namespace wayfold
