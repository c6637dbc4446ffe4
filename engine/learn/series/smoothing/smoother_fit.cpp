#include "engine/learn/series/smoothing/smoother_fit.h"

#include "engine/learn/series/smoothing/gauss_newton.h"
#include "engine/learn/series/smoothing/seasonal_figure.h"

#include <array>

namespace wayfold {
namespace {

/// Of positive numbers. It takes a logarithm only when the product nears the end of the range.
class RunningGeometricMean {
public:
    void add(double value) {
        product_ *= value;
        ++count_;
        if (product_ > 1e100 || product_ < 1e-100) {
            logarithm_ += std::log(product_);
            product_ = 1;
        }
    }
    double value() const { return std::exp((logarithm_ + std::log(product_)) / count_); }

private:
    double product_ = 1;
    double logarithm_ = 0;
    int count_ = 0;
};

void absoluteErrorsOf(Smoother smoother, std::span<const double> values, Numbers& errors) {
    errors.resize(values.size());
    for (std::size_t t = 0; t < values.size(); ++t) {
        const double expected = smoother.takeIn(values[t]);
        errors[t] = std::isnan(values[t]) ? 0 : values[t] - expected;
    }
}

/// Times the geometric mean of the forecasts, which makes the deviance n log Σ error², as it is for absolute errors.
void relativeErrorsOf(Smoother smoother, std::span<const double> values, Numbers& errors) {
    errors.assign(values.size(), 0);
    RunningGeometricMean typical;
    for (std::size_t t = 0; t < values.size(); ++t) {
        const double expected = smoother.takeIn(values[t]);
        if (std::isnan(values[t]))
            continue;
        errors[t] = expected > 0 ? values[t] / expected - 1 : missing;
        typical.add(expected);
    }
    const double scale = typical.value();
    for (double& error : errors)
        error *= scale;
}

/// The smoothers of one form, as points within bounds. The rates are α, β / α and γ / (1 − α), so that the usual
/// limits β < α and γ < 1 − α are those of a box. The first level and trend are shifts from the start.
class SmootherSpace {
public:
    /// `unit` is the size of a typical error.
    SmootherSpace(Smoother start, SmoothedTrend trend, double unit) : start_(std::move(start)), unit_(unit) {
        constexpr double least = 1e-4;
        add(LevelRate, least, 1 - least, {0.02, 0.2, 0.7});
        add(LevelShift, -infinity, infinity, {0});
        if (!start_.season.empty())
            add(SeasonRate, least, 1 - least, {least, 0.25});
        if (trend != SmoothedTrend::Fixed) {
            add(TrendRate, least, 1 - least, {0.02});
            add(TrendShift, -infinity, infinity, {0});
        }
        if (trend == SmoothedTrend::Damped)
            add(Damping, 0.8, 0.98, {0.95});
    }

    const Numbers& lower() const { return lower_; }
    const Numbers& upper() const { return upper_; }
    /// Every combination of the coordinates' guesses.
    const std::vector<Numbers>& guesses() const { return guesses_; }

    Smoother at(const Numbers& point) const {
        constexpr double trendInUnits = 0.1;
        std::array<double, Damping + 1> all{};
        all[Damping] = 1;
        for (std::size_t i = 0; i < point.size(); ++i)
            all[coordinates_[i]] = point[i];
        Smoother smoother = start_;
        smoother.rates = {.level = all[LevelRate],
                          .trend = all[TrendRate] * all[LevelRate],
                          .season = all[SeasonRate] * (1 - all[LevelRate]),
                          .damping = all[Damping]};
        smoother.level += all[LevelShift] * unit_;
        smoother.trend += all[TrendShift] * unit_ * trendInUnits;
        return smoother;
    }

private:
    enum Coordinate : std::uint8_t { LevelRate, LevelShift, SeasonRate, TrendRate, TrendShift, Damping };

    void add(Coordinate coordinate, double lower, double upper, const Numbers& guesses) {
        coordinates_.push_back(coordinate);
        lower_.push_back(lower);
        upper_.push_back(upper);
        std::vector<Numbers> longer;
        for (const Numbers& point : guesses_)
            for (const double guess : guesses)
                longer.emplace_back(point).push_back(guess);
        guesses_ = std::move(longer);
    }

    Smoother start_;
    double unit_;
    std::vector<Coordinate> coordinates_;
    Numbers lower_;
    Numbers upper_;
    std::vector<Numbers> guesses_ = {Numbers()};
};

double rootMeanSquareOf(std::span<const double> values) {
    double sum = 0;
    for (const double value : values)
        sum += std::isnan(value) ? 0 : value * value;
    return std::sqrt(sum / countObserved(values));
}

} // namespace

SmootherFit fitSmoother(std::span<const double> values, const Smoother& start, SmoothedTrend trend,
                        bool errorIsRelative) {
    Numbers firstErrors;
    absoluteErrorsOf(start, values, firstErrors);
    const SmootherSpace space(start, trend, rootMeanSquareOf(firstErrors));
    const auto errorsOf = errorIsRelative ? relativeErrorsOf : absoluteErrorsOf;
    const SquaresProblem problem{
        .errorsAt = [&](const Numbers& point, Numbers& errors) { errorsOf(space.at(point), values, errors); },
        .lower = space.lower(),
        .upper = space.upper()};
    const LeastSquaresPoint best = descendByGaussNewton(problem, bestOfPoints(problem, space.guesses()));

    const int count = countObserved(values);
    const double rounding = 1e-9 * rootMeanSquareOf(values); // Fits that are exact but for this are equally good.
    return {.smoother = space.at(best.point),
            .deviance = count * std::log(std::max(best.sumOfSquares / count, rounding * rounding)),
            .parameters = static_cast<int>(best.point.size())};
}

StraightLine StraightLine::through(std::span<const double> values) {
    const Rows seen = rowsWhere(std::ssize(values), [&](int t) { return !std::isnan(values[t]); });
    const double middle = wayfold::mean(Numbers(seen.begin(), seen.end()));
    const double centre = wayfold::mean(transformed(seen, [&](int t) { return values[t]; }));
    double together = 0;
    double spread = 0;
    for (const int t : seen) {
        together += (t - middle) * (values[t] - centre);
        spread += (t - middle) * (t - middle);
    }
    const double slope = spread > 0 ? together / spread : 0;
    return {.start = centre - slope * (middle + 1), .slope = slope, .mean = centre};
}

} // namespace wayfold
