#include "engine/learn/regress/network_target.h"

#include "engine/learn/standardiser.h"

namespace wayfold {

NetworkTarget NetworkTarget::of(const RegressionProblem& problem) {
    const Standardiser scaling = Standardiser::of(problem.fitY());
    return {scaling.centre[0], scaling.scale[0]};
}

BatchLoss NetworkTarget::loss(const Vector& y, const LossOptions& options) const {
    const FloatVector targets = ((y.array() - centre) / scale).cast<float>();
    const auto bend = static_cast<float>(options.huberSlope / scale);
    return [targets, bend, kind = options.loss](FloatMatrix& outputs, std::span<const int> rows) {
        double sum = 0;
        for (Index i = 0; i < outputs.rows(); ++i) {
            const float error = outputs(i, 0) - targets[rows[i]];
            if (kind == Loss::Squared) {
                sum += error * error / 2;
                outputs(i, 0) = error;
                continue;
            }
            // Pseudo-Huber divided by δ, whose limit for δ → 0 is the absolute error.
            const float size = kind == Loss::Absolute ? std::abs(error) : std::sqrt(bend * bend + error * error);
            sum += size;
            outputs(i, 0) = size > 0 ? error / size : 0;
        }
        return sum;
    };
}

} // namespace wayfold
