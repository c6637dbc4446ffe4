#pragma once

#include "engine/evaluate/gain.h"
#include "engine/fitting/score_book.h"

namespace wayfold {

/// How the recommended model fared beside the strongest baseline on the test rows.
struct TestOutcome {
    std::string metric;
    std::string model;
    std::string baseline;
    Gain gain;
    bool isClear = false;
    /// As Units::name and Units::ofErrors.
    std::string units;
    std::string ofErrors;

    /// For a reader who knows no metric.
    Sentence inPlainWords(const ScoreBook& book) const;
};

} // namespace wayfold
