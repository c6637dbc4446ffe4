#include "engine/kinds/zones/pairs/pair_intervals.h"

#include "engine/evaluate/conformal.h"

#include <algorithm>
#include <utility>

namespace wayfold {
namespace {

/// A count's standard deviation grows with the root of its mean.
double spreadOfCount(double mean) {
    return std::sqrt(mean + 0.25);
}

/// Forecasts that are all rounded to 0 still differ in how likely a trip is.
double sizeOfForecast(double value, double mean) {
    return value < 1 ? mean : value;
}

} // namespace

void PairErrors::add(const PairSplit& split, const PairForecast& backtest) {
    constexpr std::size_t mostKept = 1'000'000;
    for (int column = 0; column < backtest.steps(); ++column) {
        const Vector actual = split.actualOf(backtest, column);
        for (int pair = 0; pair < actual.size(); ++pair) {
            const double mean = backtest.mean(pair, column);
            if (std::isnan(actual[pair]) || mean == 0)
                continue;
            const double forecast = backtest.value(pair, column);
            const Error error{sizeOfForecast(forecast, mean), std::abs(actual[pair] - forecast) / spreadOfCount(mean),
                              column};
            ++seen_;
            if (kept_.size() < mostKept)
                kept_.push_back(error);
            else if (const std::uint64_t position = random_.next() % seen_; position < mostKept) // A reservoir.
                kept_[position] = error;
        }
    }
}

PairIntervals::PairIntervals(const PairErrors& errors, double level) {
    constexpr int errorsPerBand = 2000;
    constexpr int mostBands = 3;
    for (const PairErrors::Error& error : errors.all())
        columns_ = std::max(columns_, error.column + 1);
    bands_.resize(std::clamp(static_cast<int>(errors.all().size()) / errorsPerBand, 1, std::min(mostBands, columns_)));
    for (std::size_t band = 0; band < bands_.size(); ++band) {
        std::vector<PairErrors::Error> own = errors.all();
        std::erase_if(own, [&](const PairErrors::Error& error) { return bandOf(error.column) != band; });
        bands_[band] = classesOf(own.size() >= errorsPerBand / 4 ? own : errors.all(), level);
    }
}

/// A class ends once it has errors enough and its forecasts have grown by half, unless too few would be left.
std::vector<PairIntervals::SizeClass> PairIntervals::classesOf(std::vector<PairErrors::Error> errors, double level) {
    constexpr double growth = 1.5;
    constexpr double errorsOutside = 20;
    const auto fewest = static_cast<std::size_t>(errorsOutside / (1 - level));
    std::ranges::sort(errors, {}, &PairErrors::Error::size);
    std::vector<SizeClass> classes;
    Numbers scaled;
    for (std::size_t i = 0; i < errors.size(); ++i) {
        const double smallest = errors[i - scaled.size()].size;
        scaled.push_back(errors[i].scaled);
        const std::size_t left = errors.size() - i - 1;
        const bool isFull = scaled.size() >= fewest && left >= std::max<std::size_t>(fewest, 1) &&
                            errors[i + 1].size > std::max(growth * smallest, errors[i].size);
        if (isFull || left == 0)
            classes.push_back({errors[i].size, conformalHalfWidth(std::exchange(scaled, {}), level)});
    }
    return classes;
}

std::size_t PairIntervals::bandOf(int column) const {
    return std::min(column, columns_ - 1) * bands_.size() / columns_;
}

PairIntervals::Interval PairIntervals::of(const PairForecast& forecast, int pair, int column) const {
    const std::vector<SizeClass>& classes = bands_[bandOf(column)];
    if (classes.empty())
        return {missing, missing};
    const double value = forecast.value(pair, column);
    const double mean = forecast.mean(pair, column);
    const auto own = std::ranges::lower_bound(classes.begin(), classes.end() - 1, sizeOfForecast(value, mean), {},
                                              &SizeClass::largest);
    const double halfWidth = own->factor * spreadOfCount(mean);
    return {halfWidth > value ? 0 : value - halfWidth, value + halfWidth};
}

} // namespace wayfold
