#pragma once

#include "engine/forecast/ahead/forecasts.h"
#include "engine/kinds/zones/pairs/destination_shares.h"

namespace wayfold {

/// The forecasts of all pairs for the steps after `known`: pairs × steps ahead, missing where the origin has none.
struct PairForecast {
    Step known{};
    /// The origin's forecast times the destination's share.
    Matrix mean;
    /// The same, or in whole trips.
    Matrix value;

    int steps() const { return static_cast<int>(mean.cols()); }
    /// `column` is 0 for the first step ahead.
    Step stepOf(int column) const { return known + 1 + column; }
};

/// Those of one sample, evenly thinned to `most`, since each takes a pass over all records.
std::vector<const AheadForecast*> someBacktests(const std::vector<AheadForecast>& backtests, Sample sample, int most);

/// Splits the forecasts of origins over their destinations.
class PairSplit {
public:
    /// Chooses its settings on the validation backtests. Without any, it takes the defaults and does not round. `trips`
    /// and `history` must outlive this.
    PairSplit(const PairTrips& trips, const History& history, const std::vector<AheadForecast>& backtests,
              Progress progress);

    PairForecast of(const AheadForecast& origins) const;
    /// What happened in the step of that column. Missing in gaps, beyond the data, and where there is no forecast.
    Vector actualOf(const PairForecast& forecast, int column) const;

    const PairTrips& trips() const { return trips_; }
    const History& history() const { return history_; }
    bool roundsToWholeTrips() const { return rounds_; }

private:
    using Backtests = std::vector<const AheadForecast*>;

    void chooseShares(const Backtests& validation);
    double errorOfShares(const ShareSettings& settings, const Backtests& validation) const;
    bool roundingHelps(const Backtests& validation) const;
    /// `totals` has a value for each origin.
    Vector spread(const Vector& totals, Vector shares) const;

    const PairTrips& trips_;
    const History& history_;
    Progress progress_;
    ShareSettings settings_;
    bool rounds_ = false;
};

} // namespace wayfold
