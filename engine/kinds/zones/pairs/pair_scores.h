#pragma once

#include "engine/kinds/zones/pairs/pair_intervals.h"
#include "engine/result/result_table.h"

namespace wayfold {

/// Scores the pairs' backtests, and naive rules on the same pairs and steps.
class PairScores {
public:
    /// `split` must outlive this.
    explicit PairScores(const PairSplit& split) : split_(split) {}

    void add(const PairForecast& backtest, const PairIntervals& intervals);
    bool hasTrips() const { return trips_ > 0; }
    /// `level` is the coverage that the intervals aim at.
    ResultTable table(double level) const;

private:
    /// Summed absolute errors.
    struct Errors {
        double ofPairs = 0;
        double ofDestinations = 0;
    };

    void addErrors(const Vector& actual, const Vector& forecast, Errors& errors) const;
    void addNaiveRules(const Vector& actual, Step known, Step step);

    const PairSplit& split_;
    double trips_ = 0;
    Errors forecast_;
    Errors mean_;
    Errors lastSeason_;
    Errors median_;
    /// Forecasts of a trip or more that have an interval, and those of them whose interval held.
    double busy_ = 0;
    double held_ = 0;
};

} // namespace wayfold
