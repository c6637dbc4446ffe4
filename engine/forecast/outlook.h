#pragma once

#include "engine/forecast/forecaster.h"
#include "engine/forecast/row_maker.h"

namespace wayfold {

/// One model's forecasts beyond the data.
struct Outlook {
    /// Steps × series; missing for a series without data, or one that is not forecast.
    Matrix value;
    Matrix halfWidth;
    /// For each step, of the sum of all series. Errors partly cancel, so it is less than the sum of theirs.
    Vector totalHalfWidth;
    /// Steps × series: which of them had a row to forecast from.
    Eigen::ArrayXX<bool> hasRow;

    /// A step is forecast at the shortest horizon that reaches it. Past the longest, forecasts build on forecasts, and
    /// their intervals come from doing the same from several of the latest known steps. `maker` made the rows that
    /// `forecaster` knows.
    static Outlook of(const Forecaster& forecaster, const RowMaker& maker, const std::string& model, int steps,
                      const JobPool& pool = JobPool(1));
};

} // namespace wayfold
