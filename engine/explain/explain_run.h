#pragma once

#include "engine/fitting/score_book.h"

namespace wayfold {

/// What explanations need to know of a kind of study.
struct Explained {
    const ScoreBook& book;
    /// What a regression predicts, with its unit, such as "arrival delay (min)".
    std::string target;
    /// Each row's leg, station or zone, and the word for one; may be empty.
    Categories places;
    std::string placeTitle;
};

/// Adds what [explain] asks for, of the recommended model. The result must have its table of predictions.
void addExplanations(const Explained& run, const RunContext& context, Result& result);

/// The effect curves, and the inputs' importance where the result lacks that.
void addEffects(const Explained& run, const RunContext& context, Result& result);

/// "Where it fails".
void addFailures(const Explained& run, const Progress& progress, Result& result);

} // namespace wayfold
