#pragma once

#include "engine/core/archive.h"
#include "engine/core/numbers.h"
#include "engine/core/text.h"

namespace wayfold {

/// How a fit ended, from the best to the worst.
enum class Ending : std::uint8_t {
    Converged,
    OnBound,
    LimitReached,
    /// The likelihood has no maximum: some estimate runs off to infinity.
    Unbounded,
    Failed,
};

std::string describeEnding(Ending ending);

struct Estimate {
    std::string parameter;
    double value = missing;
    double standardError = missing;
    double robustError = missing;
    /// Why the estimate is not to be read at face value; empty when it is sound.
    std::string caution;
    /// What the t-ratio is measured from.
    double nullValue = 0;

    void serialize(Archive& archive) { archive(parameter, value, standardError, robustError, caution, nullValue); }
};

/// Of a maximum-likelihood fit, over the rows that it was fitted on.
struct Likelihood {
    double observations = 0;
    int parameters = 0;
    double atZero = missing;
    double atEstimate = missing;
    /// How many searches were started, and how many of them ended at the best value.
    int starts = 1;
    int startsAtBest = 1;

    void serialize(Archive& archive) {
        archive(observations, parameters, atZero, atEstimate);
        if (archive.version() >= 3)
            archive(starts, startsAtBest);
    }
};

struct FitSummary {
    Ending ending = Ending::Converged;
    /// Steps, epochs or trees.
    int iterations = 0;
    Strings warnings;
    std::vector<Estimate> estimates;
    Likelihood likelihood;
    /// What a reader should know of the method, such as an approximation that it used.
    Strings notes;

    /// Folds in another repeat: the worse ending, the most iterations, and new warnings and notes.
    void merge(const FitSummary& other);
    void serialize(Archive& archive) { archive(ending, iterations, warnings, estimates, likelihood, notes); }
};

} // namespace wayfold
