#pragma once

#include "engine/learn/dataset.h"

#include <map>
#include <string>

namespace wayfold {

/// How much less a model loses than a baseline, in the units of a metric. Positive is better.
struct Gain {
    /// Fewer independent units give no interval.
    static constexpr int fewestUnits = 3;

    double value = missing;
    /// Of the 95% interval; missing with too few units.
    double low = missing;
    double high = missing;
    int units = 0;

    bool isClear() const { return low > 0; }
};

/// The losses of a model and a baseline on the same rows, summed by independent unit, such as a household or a day.
class PairedLosses {
public:
    /// `metric` is mean_log_likelihood, mae, wape, rmse, or one of a market's groupings. `units` numbers each row's
    /// unit; when it is empty, the units are a market's periods, the data's groups, or else the rows. Both must outlive
    /// this.
    PairedLosses(const Dataset& data, std::string metric, const std::vector<int>& units);

    /// A unit that comes back in another split still counts once.
    void add(const Matrix& ofModel, const Matrix& ofBaseline, const Rows& rows);

    /// The interval is `value` ± t × the standard error, which comes from leaving out each unit in turn. Unlike the
    /// bootstrap, that jackknife with Student's t keeps its level down to a few units.
    Gain gainAround(double value) const;

private:
    /// The metric is loss / weight, or the root of that.
    struct Sums {
        double model = 0;
        double baseline = 0;
        double weight = 0;
    };

    void addPeriods(const Matrix& ofModel, const Matrix& ofBaseline, const Rows& rows);
    int unitOf(int row) const;
    double lossOf(const Matrix& predictions, int row) const;
    double gainOf(const Sums& sums) const;

    const Dataset& data_;
    std::string metric_;
    const std::vector<int>& units_;
    std::map<int, Sums> byUnit_;
};

/// The half-width of a normal 95% interval, in standard errors.
inline constexpr double normalQuantile95 = 1.959963984540054;

/// Of the 95% interval of the mean of independent values; missing with too few of them.
double halfWidthOfMean(const Numbers& values);

} // namespace wayfold
