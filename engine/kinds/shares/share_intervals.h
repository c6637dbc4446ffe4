#pragma once

#include "engine/fitting/score_book.h"
#include "engine/kinds/shares/plan.h"

namespace wayfold {

/// Intervals for the recommended model's shares: forecast ± factor × √(forecast + 0.1 / groups), as the error of a
/// share grows with its root. The factor is the conformal quantile of the errors at the origins so far. For k periods
/// ahead it grows by √k.
class ShareIntervals {
public:
    /// Whether a forecast knows what will be on sale, or takes the last versions to go on.
    enum class Versions : std::uint8_t { Given, Assumed };
    /// Of the forecast that a run makes itself.
    static Versions versionsIn(const Study& study);

    /// Stands for the single products, beside the metrics of the groupings.
    static constexpr const char* products = "products";

    /// Adds share_intervals.csv: each grouping's factor, and how often the intervals from the origins before it held
    /// the shares of each test. Without a file of future versions, it is of backtests that did not know them either.
    static void addTable(const SharePlan& plan, const ScoreBook& book, const RunContext& context, Result& result);

    /// From Result::intervalFactors, which addTable() sets. A run without them gives missing bounds.
    explicit ShareIntervals(const Result& result, Versions versions = Versions::Given);

    /// `share` is a fraction, and `groups` counts those on sale.
    std::pair<double, double> around(const std::string& grouping, double share, double groups,
                                     double periodsAhead) const;
    /// Adds `forecast`, `low` and `high` for the future rows of a market. `shares` are of all its rows.
    void addColumns(const MarketFuture& future, const Vector& shares, Table& table) const;

private:
    Versions versions_;
    std::map<std::string, double> factors_;
};

/// The keys of [intervals] that apply to shares.
Parameters shareIntervalParameters();

} // namespace wayfold
