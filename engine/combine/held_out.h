#pragma once

#include "engine/combine/combiner.h"

namespace wayfold {

enum class Criterion : std::uint8_t { RSquared, Mae, Mse, ExactMinute };

/// The validation rows of a regression ensemble: the only ones whose predictions no member has fitted.
struct HeldOut {
    /// Throws InputError when there are fewer than two.
    explicit HeldOut(const EnsembleInput& input);

    /// Rows × members.
    Matrix predictions;
    Vector actual;

    Index members() const { return predictions.cols(); }
    /// Lower is better: −R², minus the share of exact minutes, or the mean absolute or squared error.
    double loss(const Vector& predicted, Criterion criterion) const;
};

void describeCriterion(Binder& binder, Criterion& criterion, std::string help, bool offersExactMinutes = false);

} // namespace wayfold
