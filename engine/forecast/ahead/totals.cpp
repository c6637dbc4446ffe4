#include "engine/forecast/ahead/totals.h"

#include "engine/evaluate/conformal.h"

#include <map>

namespace wayfold {
namespace {

/// Steps × groups, from steps × series. Missing values count as 0.
Matrix sumsOfGroups(const Matrix& values, const std::vector<Rows>& groups) {
    Matrix sums = Matrix::Zero(values.rows(), std::ssize(groups));
    for (Index group = 0; group < sums.cols(); ++group)
        for (const int series : groups[group])
            sums.col(group) += values.col(series).array().isNaN().select(0, values.col(series)).matrix();
    return sums;
}

/// Over the rows from `first` to `end`, of which the outer ones may count in part.
Vector sumOfRows(const Matrix& values, double first, double end) {
    Vector sums = Vector::Zero(values.cols());
    for (auto row = static_cast<Index>(std::max(first, 0.0)); row < values.rows() && static_cast<double>(row) < end;
         ++row) {
        const auto begins = static_cast<double>(row);
        sums += (std::min(end, begins + 1) - std::max(first, begins)) * values.row(row);
    }
    return sums;
}

} // namespace

ForecastTotals::ForecastTotals(const History& history, const AheadForecasts& forecasts,
                               const std::vector<SeriesGroup>& groups)
    : knownSteps_(history.steps()), level_(forecasts.level) {
    const Matrix& future = forecasts.future.value;
    std::vector<Rows> members = transformed(groups, &SeriesGroup::series);
    for (Rows& series : members)
        std::erase_if(series, [&](int one) { return std::isnan(future(0, one)); });
    values_.resize(knownSteps_ + future.rows(), std::ssize(groups));
    values_ << sumsOfGroups(history.filled, members), sumsOfGroups(future, members);
    inGaps_ = sumsOfGroups(history.observed.array().isNaN().select(history.filled, 0), members);
    halfWidths_ = sumsOfGroups(forecasts.future.halfWidth, members);

    for (const AheadForecast& backtest : forecasts.backtests) {
        const Matrix errors = history.observed.middleRows(backtest.known + 1, backtest.value.rows()) - backtest.value;
        backtests_.push_back({sumsOfGroups(errors, members), sumsOfGroups(backtest.halfWidth, members)});
    }
    const int tested = history.end() - forecasts.backtests.front().known - 1;
    const Index span = std::max<Index>(future.rows(), history.axis().stepsIn(secondsPerDay));
    independentSpans_ = std::clamp(static_cast<double>(tested) / static_cast<double>(span), 1.0,
                                   static_cast<double>(backtests_.size()));
}

Vector ForecastTotals::sumOver(StepRange range) const {
    constexpr double mostInGaps = 0.1;
    const double first = knownSteps_ + range.first;
    const Vector sums = sumOfRows(values_, first, knownSteps_ + range.end);
    const Vector guessed = sumOfRows(inGaps_, first, knownSteps_ + range.end);
    if (first < 0)
        return Vector::Constant(sums.size(), missing);
    return (guessed.array() > mostInGaps * sums.array()).select(missing, sums);
}

double ForecastTotals::narrowingOf(const std::vector<StepRange>& ranges) const {
    Numbers shares;
    for (const Backtest& backtest : backtests_) {
        for (const StepRange& range : ranges) {
            if (range.end > static_cast<double>(backtest.errors.rows()))
                continue;
            const Vector widths = sumOfRows(backtest.halfWidths, range.first, range.end);
            const Vector errors = sumOfRows(backtest.errors, range.first, range.end);
            for (Index group = 0; group < widths.size(); ++group)
                if (widths[group] > 0)
                    shares.push_back(std::abs(errors[group]) / widths[group]);
        }
    }
    if (shares.empty())
        return 1; // No backtest is that long, so errors may not cancel at all.
    // The sums of one backtest move together, so they count by their root.
    const double ofEach = static_cast<double>(shares.size()) / static_cast<double>(backtests_.size());
    return std::min(halfWidthOfFew(shares, independentSpans_ * std::sqrt(std::max(ofEach, 1.0)), level_), 1.0);
}

Matrix ForecastTotals::halfWidthsOver(const std::vector<StepRange>& ranges) const {
    std::map<long, Rows> byLength;
    for (int k = 0; k < std::ssize(ranges); ++k)
        byLength[std::lround(std::log2(ranges[k].end - std::max(ranges[k].first, 0.0)))].push_back(k);
    Matrix widths(ranges.size(), halfWidths_.cols());
    for (const auto& [length, alike] : byLength) {
        const double narrowing = narrowingOf(pick(ranges, alike));
        for (const int k : alike)
            widths.row(k) = narrowing * sumOfRows(halfWidths_, ranges[k].first, ranges[k].end);
    }
    return widths;
}

} // namespace wayfold
