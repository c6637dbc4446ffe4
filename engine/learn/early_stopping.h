#pragma once

#include "engine/core/numbers.h"
#include "engine/learn/fit_summary.h"

namespace wayfold {

/// Follows a loss from round to round, and says when `patience` rounds brought no gain.
class EarlyStopping {
public:
    explicit EarlyStopping(int patience) : patience_(patience) {}

    /// True when `loss` is the best so far. Throws InputError when it is not finite.
    bool improves(double loss);
    bool exhausted() const { return rounds_ - bestRound_ >= patience_; }
    /// From 1.
    int bestRound() const { return bestRound_; }
    /// Converged once exhausted; otherwise the caller's limit on rounds was reached.
    FitSummary summary() const;

private:
    int patience_;
    int rounds_ = 0;
    int bestRound_ = 0;
    double best_ = infinity;
};

} // namespace wayfold
