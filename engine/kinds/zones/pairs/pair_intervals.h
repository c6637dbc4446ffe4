#pragma once

#include "engine/core/random.h"
#include "engine/kinds/zones/pairs/pair_split.h"

namespace wayfold {

/// The errors of pairs in backtests. Of very many, it keeps a random sample.
class PairErrors {
public:
    struct Error {
        /// The forecast, or below one trip its mean.
        double size = 0;
        /// |actual − forecast| / √(mean + ¼)
        double scaled = 0;
        /// 0 for the first step ahead.
        int column = 0;
    };

    void add(const PairSplit& split, const PairForecast& backtest);
    const std::vector<Error>& all() const { return kept_; }

private:
    std::vector<Error> kept_;
    std::uint64_t seen_ = 0;
    Random random_{1};
};

/// Split-conformal intervals for pairs. They are calibrated apart for small and for large forecasts, and where there
/// are errors enough also for near and for far steps.
class PairIntervals {
public:
    struct Interval {
        double low = 0;
        double high = 0;
    };

    PairIntervals(const PairErrors& errors, double level);

    /// Missing where the errors were too few for the level.
    Interval of(const PairForecast& forecast, int pair, int column) const;

private:
    struct SizeClass {
        double largest = 0;
        double factor = 0;
    };

    static std::vector<SizeClass> classesOf(std::vector<PairErrors::Error> errors, double level);
    std::size_t bandOf(int column) const;

    int columns_ = 1;
    /// For each band of steps ahead, the smallest forecasts first.
    std::vector<std::vector<SizeClass>> bands_;
};

} // namespace wayfold
