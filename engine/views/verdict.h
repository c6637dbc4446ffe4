#pragma once

#include "engine/fitting/score_book.h"
#include "engine/views/recommendation.h"

namespace wayfold {

/// What may be taken as independent of one another.
struct Units {
    /// Plural, such as "days".
    std::string name;
    /// For each row. Empty for those that the data have themselves: a market's periods, the groups, or else the rows.
    std::vector<int> codes;
    /// What the errors are in, such as "min". For relative errors, the length of a step.
    std::string ofErrors;

    /// The calendar days of times on the local clock. Without times, the data's own units.
    static Units ofDays(const Numbers& times);
};

/// Judges the recommended model against the strongest naive baseline on the test rows. Sets the verdict and the brief's
/// trust, adds verdict.csv, and gives the leaderboard every model's gain.
void addVerdict(const ScoreBook& book, const std::string& metric, Result& result, const Units& units = {});
/// The same for a recommendation that was made on other fits.
void addVerdict(const ScoreBook& book, const std::string& metric, const Recommendation& choice, Result& result,
                const Units& units = {});

/// A sentence or two that name the models and ensembles.
Sentence describeLineup(const std::vector<FittedEntry>& models);

} // namespace wayfold
