#pragma once

#include "engine/learn/neural/network_training.h"
#include "engine/learn/regress/loss_options.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {

/// Networks learn the standardised target.
struct NetworkTarget {
    double centre = 0;
    double scale = 1;

    static NetworkTarget of(const RegressionProblem& problem);
    BatchLoss loss(const Vector& y, const LossOptions& options) const;
    Vector restore(const Matrix& outputs) const { return outputs.col(0).array() * scale + centre; }

    void serialize(Archive& archive) { archive(centre, scale); }
};

} // namespace wayfold
