#include "engine/evaluate/gain.h"

#include "engine/evaluate/metrics.h"
#include "engine/learn/shares/share_loss.h"

#include <boost/math/distributions/students_t.hpp>

namespace wayfold {

PairedLosses::PairedLosses(const Dataset& data, std::string metric, const std::vector<int>& units)
    : data_(data), metric_(std::move(metric)), units_(units) {}

int PairedLosses::unitOf(int row) const {
    if (!units_.empty())
        return units_[row];
    return data_.groups.empty() ? row : data_.groups[row];
}

double PairedLosses::lossOf(const Matrix& predictions, int row) const {
    if (data_.isChoice())
        return -data_.weights[row] *
               std::log(std::max(predictions(row, data_.chosen(row)), std::numeric_limits<double>::min()));
    const double error = predictions(row, 0) - data_.target[row];
    return metric_ == "rmse" ? error * error : std::abs(error);
}

void PairedLosses::add(const Matrix& ofModel, const Matrix& ofBaseline, const Rows& rows) {
    if (!data_.market.periods.empty()) {
        addPeriods(ofModel, ofBaseline, rows);
        return;
    }
    const bool isRelative = metric_ == "wape";
    for (const int row : rows) {
        Sums& sums = byUnit_[unitOf(row)];
        sums.model += lossOf(ofModel, row);
        sums.baseline += lossOf(ofBaseline, row);
        sums.weight += isRelative ? std::abs(data_.target[row]) : data_.weights[row];
    }
}

void PairedLosses::addPeriods(const Matrix& ofModel, const Matrix& ofBaseline, const Rows& rows) {
    const std::vector<int> starts = periodStarts(pick(data_.market.periods, rows));
    for (std::size_t i = 1; i < starts.size(); ++i) {
        const Rows period(rows.begin() + starts[i - 1], rows.begin() + starts[i]);
        const double model = valueOf(score(data_, ofModel, period), metric_);
        const double baseline = valueOf(score(data_, ofBaseline, period), metric_);
        if (std::isnan(model + baseline))
            continue;
        Sums& sums = byUnit_[data_.market.periods[period.front()]];
        sums = {sums.model + model, sums.baseline + baseline, sums.weight + 1};
    }
}

double PairedLosses::gainOf(const Sums& sums) const {
    const double model = std::max(sums.model, 0.0) / sums.weight;
    const double baseline = std::max(sums.baseline, 0.0) / sums.weight;
    return metric_ == "rmse" ? std::sqrt(baseline) - std::sqrt(model) : baseline - model;
}

Gain PairedLosses::gainAround(double value) const {
    Gain gain{.value = value, .units = static_cast<int>(byUnit_.size())};
    if (gain.units < Gain::fewestUnits)
        return gain;
    Sums all;
    for (const auto& [unit, own] : byUnit_)
        all = {all.model + own.model, all.baseline + own.baseline, all.weight + own.weight};
    Numbers withoutEach;
    for (const auto& [unit, own] : byUnit_)
        withoutEach.push_back(gainOf({all.model - own.model, all.baseline - own.baseline, all.weight - own.weight}));
    // error² = (n − 1) / n × Σ (gain without i − their mean)²
    const double freedom = gain.units - 1;
    const double error = standardDeviation(withoutEach) * freedom / std::sqrt(gain.units);
    if (!std::isfinite(error))
        return gain;
    const double rounding = 1e-9 * gainOf({0, all.baseline, all.weight}); // No gain is clear that rounding could make.
    const double halfWidth = std::max(error * quantile(boost::math::students_t(freedom), 0.975), rounding);
    gain.low = value - halfWidth;
    gain.high = value + halfWidth;
    return gain;
}

double halfWidthOfMean(const Numbers& values) {
    if (std::ssize(values) < Gain::fewestUnits)
        return missing;
    const auto count = static_cast<double>(values.size());
    return standardDeviation(values) / std::sqrt(count) * quantile(boost::math::students_t(count - 1), 0.975);
}

} // namespace wayfold
