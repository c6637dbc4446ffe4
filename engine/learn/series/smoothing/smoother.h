#pragma once

#include "engine/core/archive.h"
#include "engine/core/numbers.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

/// The shares of an error that go into the level (α), the trend (β) and the season (γ).
struct SmoothingRates {
    double level = 0.5;
    double trend = 0;
    double season = 0;
    /// φ: the share of the trend that is left after a step.
    double damping = 1;

    void serialize(Archive& archive) { archive(level, trend, season, damping); }
};

/// A level, a trend and a season that follow a series step by step.
struct Smoother {
    SmoothingRates rates;
    double level = 0;
    double trend = 0;
    /// A term or a factor for each step of the season. Empty where there is none.
    Numbers season;
    bool seasonMultiplies = false;
    /// The position in `season` of the next step.
    std::size_t phase = 0;

    /// For so many steps after the last one that it took in.
    double forecast(int ahead) const;
    /// What the level would be if the next step had this value and no error.
    double withoutSeason(double value) const;

    /// Moves on by one step, and returns what it had forecast for it. A missing value corrects nothing.
    double takeIn(double value) {
        trend *= rates.damping;
        level += trend;
        if (season.empty()) {
            const double expected = level;
            correctBy(value - expected);
            return expected;
        }
        double& seasonal = season[phase];
        phase = phase + 1 == season.size() ? 0 : phase + 1;
        return seasonMultiplies ? takeInWithFactor(value, seasonal) : takeInWithTerm(value, seasonal);
    }

    void serialize(Archive& archive) {
        archive(rates, level, trend, season, seasonMultiplies, phase);
        phase = phase < season.size() ? phase : 0;
    }

private:
    void correctBy(double error) {
        if (std::isnan(error))
            return;
        level += rates.level * error;
        trend += rates.trend * error;
    }

    double takeInWithTerm(double value, double& term) {
        const double expected = level + term;
        const double error = value - term - level;
        correctBy(error);
        if (!std::isnan(error))
            term += rates.season * error;
        return expected;
    }

    /// A series that was positive may close and open again. So zeros leave the factor alone, and a jump from a level
    /// near zero counts as tenfold at most.
    double takeInWithFactor(double value, double& factor) {
        constexpr double largestRatio = 10;
        const double expected = level * factor;
        correctBy(value / factor - level);
        if (value > 0 && expected > 0)
            factor *= 1 + rates.season * (std::min(value / expected, largestRatio) - 1);
        return expected;
    }
};

} // namespace wayfold
