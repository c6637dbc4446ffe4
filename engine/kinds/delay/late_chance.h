#pragma once

#include "engine/evaluate/chance_curve.h"
#include "engine/fitting/fitting.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The chance of arriving more than some minutes late. A forecast's score is how many half-widths of its interval it
/// lies beyond that limit, and the validation rows say how often trains with that score were late.
class LateChance {
public:
    /// `model` has its predictions and half-widths for the rows of `known`. With `follows`, the odds of each day are
    /// corrected by how the chances of the two weeks before it turned out.
    LateChance(const RegressionData& known, const Fold& fold, const Contender& model, double minutes, bool follows);

    /// `issued` says when each forecast is made.
    Numbers of(const Vector& forecasts, const Vector& halfWidths, const Numbers& issued) const;

private:
    /// Sums over the held-out rows up to one, in order of their arrival.
    struct Outcomes {
        double observed = 0;
        /// Σ (late − chance), and Σ chance × (1 − chance).
        double surplus = 0;
        double variance = 0;
    };

    /// The correction of the log-odds: one Newton step, held back where the trains are few.
    double shiftAt(double issued) const;

    double minutes_;
    ChanceCurve curve_;
    std::vector<Outcomes> outcomes_;
};

} // namespace wayfold
