#include "engine/kinds/zones/pairs/pair_split.h"

#include "engine/kinds/zones/pairs/whole_trips.h"

namespace wayfold {
namespace {

/// Up to `most` positions below `count`, evenly spread, with the first and the last.
Rows spreadPositions(std::ptrdiff_t count, int most) {
    if (count <= most)
        return allRows(count);
    return transformed(evenSteps(0, static_cast<double>(count - 1), most),
                       [](double position) { return static_cast<int>(std::lround(position)); });
}

double summedAbsoluteError(const Vector& actual, const Vector& forecast) {
    const Vector errors = (actual - forecast).cwiseAbs();
    return errors.array().isNaN().select(0, errors).sum();
}

} // namespace

std::vector<const AheadForecast*> someBacktests(const std::vector<AheadForecast>& backtests, Sample sample, int most) {
    std::vector<const AheadForecast*> all;
    for (const AheadForecast& backtest : backtests)
        if (backtest.sample == sample)
            all.push_back(&backtest);
    return pick(all, spreadPositions(std::ssize(all), most));
}

PairSplit::PairSplit(const PairTrips& trips, const History& history, const std::vector<AheadForecast>& backtests,
                     Progress progress)
    : trips_(trips), history_(history), progress_(std::move(progress)) {
    constexpr int mostBacktests = 6;
    const Backtests validation = someBacktests(backtests, Sample::Validation, mostBacktests);
    chooseShares(validation);
    rounds_ = roundingHelps(validation);
}

/// One setting after the other is multiplied, or else divided, by 4 for as long as that lowers the error.
void PairSplit::chooseShares(const Backtests& validation) {
    constexpr int mostMoves = 5;
    constexpr double leastGain = 1e-4;
    double least = errorOfShares(settings_, validation);
    const auto move = [&](double ShareSettings::* setting, double factor) {
        int moves = 0;
        for (; moves < mostMoves; ++moves) {
            ShareSettings tried = settings_;
            tried.*setting *= factor;
            const double error = errorOfShares(tried, validation);
            if (error >= least * (1 - leastGain))
                break;
            least = error;
            settings_ = tried;
        }
        return moves > 0;
    };
    for (const auto setting :
         {&ShareSettings::halfLife, &ShareSettings::samePrior, &ShareSettings::similarPrior, &ShareSettings::pullPrior})
        if (!move(setting, 4))
            move(setting, 0.25);
}

/// With the origins' actual trips, so that the errors of their forecasts do not blur it.
double PairSplit::errorOfShares(const ShareSettings& settings, const Backtests& validation) const {
    constexpr int mostSteps = 16;
    double error = 0;
    for (const AheadForecast* backtest : validation) {
        const DestinationShares shares(trips_, history_, backtest->known, settings, progress_);
        const Step first = backtest->known + 1;
        const Index steps = std::min<Index>(backtest->value.rows(), history_.end() - first);
        for (const int column : spreadPositions(steps, mostSteps)) {
            progress_.check();
            const Step step = first + column;
            error += summedAbsoluteError(trips_.tripsAt(step), spread(history_.observed.row(step), shares.at(step)));
        }
    }
    return error;
}

bool PairSplit::roundingHelps(const Backtests& validation) const {
    constexpr double leastGain = 0.005; // Less is not worth leaving the means.
    double ofMeans = 0;
    double ofRounded = 0;
    for (const AheadForecast* backtest : validation) {
        const PairForecast forecast = of(*backtest);
        const Matrix rounded = roundedToWholeTrips(forecast.mean, trips_, progress_);
        for (int column = 0; column < forecast.steps(); ++column) {
            const Vector actual = actualOf(forecast, column);
            ofMeans += summedAbsoluteError(actual, forecast.mean.col(column));
            ofRounded += summedAbsoluteError(actual, rounded.col(column));
        }
    }
    return ofRounded < ofMeans * (1 - leastGain);
}

Vector PairSplit::spread(const Vector& totals, Vector shares) const {
    for (int origin = 0; origin < trips_.zones(); ++origin) {
        const auto [first, count] = trips_.from(origin);
        shares.segment(first, count) *= totals[origin] < 0 ? 0 : totals[origin];
    }
    return shares;
}

PairForecast PairSplit::of(const AheadForecast& origins) const {
    const DestinationShares shares(trips_, history_, origins.known, settings_, progress_);
    PairForecast forecast{.known = origins.known, .mean = Matrix(trips_.size(), origins.value.rows())};
    for (int column = 0; column < forecast.steps(); ++column) {
        progress_.check();
        forecast.mean.col(column) = spread(origins.value.row(column), shares.at(forecast.stepOf(column)));
    }
    forecast.value = rounds_ ? roundedToWholeTrips(forecast.mean, trips_, progress_) : forecast.mean;
    return forecast;
}

Vector PairSplit::actualOf(const PairForecast& forecast, int column) const {
    const Step step = forecast.stepOf(column);
    if (step >= history_.end())
        return Vector::Constant(trips_.size(), missing);
    Vector actual = trips_.tripsAt(step);
    for (int pair = 0; pair < trips_.size(); ++pair)
        if (std::isnan(forecast.mean(pair, column)) || history_.isGap(step, SeriesId{trips_.pairs()[pair].origin}))
            actual[pair] = missing;
    return actual;
}

} // namespace wayfold
