#include "engine/evaluate/design_effect.h"

#include <cmath>

namespace wayfold {

double designEffectOf(const std::vector<Estimate>& estimates, const Vector& weights) {
    Numbers ratios;
    for (const Estimate& estimate : estimates)
        if (const double ratio = estimate.robustError / estimate.standardError; std::isfinite(ratio))
            ratios.push_back(ratio * ratio);
    return std::fmax(mean(ratios), weights.squaredNorm() / weights.sum());
}

} // namespace wayfold
