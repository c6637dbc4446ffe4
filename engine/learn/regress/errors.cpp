#include "engine/learn/regress/errors.h"

#include <cmath>

namespace wayfold {

std::vector<std::pair<std::string, double>> regressionErrors(const Vector& actual, const Vector& predicted) {
    const auto ratio = [](double part, double whole) { return whole > 0 ? part / whole : missing; };
    const Eigen::ArrayXd errors = (predicted - actual).array().abs();
    const Eigen::ArrayXd relative = (actual.array() != 0).select(errors / actual.array().abs(), 0);
    const double squared = errors.square().mean();
    const double unexplained = ratio(squared, (actual.array() - actual.mean()).square().mean());
    const auto nonZero = static_cast<double>((actual.array() != 0).count());
    return {{"n", static_cast<double>(actual.size())},
            {"r2", 1 - unexplained},
            {"mae", errors.mean()},
            {"mse", squared},
            {"rmse", std::sqrt(squared)},
            {"mape", ratio(relative.sum(), nonZero)},
            {"n_nonzero", nonZero},
            {"wape", ratio(errors.sum(), actual.cwiseAbs().sum())},
            {"rrse", std::sqrt(unexplained)},
            {"max_ae", errors.maxCoeff()},
            {"max_ape", nonZero > 0 ? relative.maxCoeff() : missing}};
}

} // namespace wayfold
