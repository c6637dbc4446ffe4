#include "engine/forecast/ahead/error_scale.h"

#include "engine/evaluate/conformal.h"
#include "engine/series/relative_inputs.h"

#include <Eigen/Cholesky>

namespace wayfold {
namespace {

constexpr Index termCount = 6;
using Terms = Eigen::Matrix<double, termCount, 1>;

/// ln(scale) = ln(level) + terms · coefficients
struct ScaleRow {
    ScaleRow(const Dataset& data, Index row, double forecast)
        : level(std::max({std::abs(data.context(row, RelativeInputs::Level)), forecast / 10, 1e-9})) {
        constexpr double quiet = 0.05;
        const double swing = data.context(row, RelativeInputs::Swing) / level;
        terms << 1, std::log(forecast / level + quiet), std::log(swing + quiet / 10), std::log(level),
            std::log(data.series.aheadOf(row)), data.context(row, RelativeInputs::NearHoliday);
    }

    double scale(const Terms& coefficients) const { return level * std::exp(terms.dot(coefficients)); }

    double level;
    Terms terms;
};

/// Such a forecast is 0 for certain.
bool isCertain(const Dataset& data, Index row, double forecast) {
    return data.context(row, RelativeInputs::Shut) > 0 ||
           (forecast == 0 && data.context(row, RelativeInputs::Level) == 0);
}

/// A gamma regression of the absolute errors, drawn towards the usual powers where the backtests are few.
Terms fitPowers(const std::vector<ScaleRow>& rows, const Numbers& errors, double spans) {
    constexpr int rounds = 12;
    constexpr double largest = 6; // Times the scale; one disaster must not bend the powers.
    const Terms usual{0, 0.6, 0.6, 0, 0.15, 0.7};
    const Terms firmness = Terms{0, 0.1, 0.3, 0.3, 1, 0.02} / spans;
    const auto count = static_cast<double>(rows.size());
    Eigen::Matrix<double, termCount, termCount> information = firmness.asDiagonal();
    Terms coefficients = usual;
    double ratios = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        information += rows[i].terms * rows[i].terms.transpose() / count;
        ratios += errors[i] / rows[i].scale(usual) / count;
    }
    coefficients[0] = std::log(std::max(ratios, 1e-9));
    for (int round = 0; round < rounds; ++round) {
        Terms slope = firmness.cwiseProduct(usual - coefficients);
        for (std::size_t i = 0; i < rows.size(); ++i)
            slope += rows[i].terms * (std::min(errors[i] / rows[i].scale(coefficients), largest) - 1) / count;
        coefficients += 0.7 * information.llt().solve(slope);
    }
    return coefficients;
}

} // namespace

ErrorScale::ErrorScale(const Dataset& data, const Vector& forecasts, const Rows& rows, double level) {
    std::vector<ScaleRow> used;
    Numbers errors;
    for (const int row : rows) {
        // A series that has just opened says nothing of the errors of the others.
        if (isCertain(data, row, forecasts[row]) || data.context(row, RelativeInputs::Level) == 0)
            continue;
        used.emplace_back(data, row, forecasts[row]);
        errors.push_back(std::abs(forecasts[row] - data.target[row]));
    }
    if (used.empty()) {
        coefficients_ = Terms::Constant(missing);
        return;
    }
    const double spans = std::max(independentSpansIn(data.series, rows), 1.0);
    Terms coefficients = fitPowers(used, errors, spans);
    for (std::size_t i = 0; i < used.size(); ++i)
        errors[i] /= used[i].scale(coefficients);
    // A few spans have not met all that can happen.
    const double caution = 1 + 0.2 / spans;
    const double quantile = halfWidthOfFew(errors, static_cast<double>(errors.size()), level);
    coefficients[0] += std::log(std::max(caution * quantile, 1e-9));
    coefficients_ = coefficients;
}

Vector ErrorScale::halfWidthsOf(const Dataset& data, const Vector& forecasts) const {
    Vector halfWidths(data.rows());
    for (Index row = 0; row < data.rows(); ++row) {
        const double scaled = ScaleRow(data, row, forecasts[row]).scale(coefficients_);
        // Any step of a thin series may well have no trip.
        const double least = data.context(row, RelativeInputs::Thin) * std::min(forecasts[row], 1.0);
        halfWidths[row] = isCertain(data, row, forecasts[row]) ? 0 : std::max(scaled, least);
    }
    return halfWidths;
}

} // namespace wayfold
