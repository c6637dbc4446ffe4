#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// The chance of an event as a rising function of a score, by isotonic regression. It is straight between the centres
/// of its blocks, and never reaches 0 or 1.
class ChanceCurve {
public:
    /// `happened` is 1 or 0 for each score. Missing scores are passed over.
    ChanceCurve(const Numbers& scores, const Numbers& happened);

    /// Missing for a missing score, and where there were none to learn from.
    double at(double score) const;

private:
    Numbers centres_;
    Numbers chances_;
};

} // namespace wayfold
