#include "engine/learn/series/level_regression.h"

#include <Eigen/Cholesky>

namespace wayfold {
namespace {

/// Each value less the smoothed mean of those before it. The first has none.
Matrix surprisesOf(Matrix values, double gain) {
    for (auto column : values.colwise()) {
        double level = column[0];
        for (Index t = 0; t < column.size(); ++t) {
            column[t] -= level;
            level += std::max(gain, 1.0 / static_cast<double>(t + 1)) * column[t];
        }
    }
    return values;
}

LevelFit fitAtGain(const LevelProblem& problem, double gain) {
    constexpr int rounds = 3;
    constexpr double huberBend = 1.5;
    constexpr double spreadOverMeanError = 1.25; // Of a normal distribution.
    const Matrix x = surprisesOf(problem.x, gain);
    const Vector y = surprisesOf(problem.y, gain);
    LevelFit fit{Vector::Zero(x.cols()), gain};
    Eigen::ArrayXd errors = y.cwiseAbs();
    Eigen::ArrayXd weights = problem.weights;
    const auto measureSpread = [&] {
        fit.spread = spreadOverMeanError * (weights * errors).sum() / weights.sum() + 1e-6;
    };
    for (int round = 0; round < rounds; ++round) {
        measureSpread();
        Matrix normal = (fit.spread / problem.priorSpreads.array()).square().matrix().asDiagonal();
        normal.selfadjointView<Eigen::Lower>().rankUpdate(x.transpose() * weights.sqrt().matrix().asDiagonal());
        fit.coefficients = normal.llt().solve(x.transpose() * (weights * y.array()).matrix());
        errors = (y - x * fit.coefficients).cwiseAbs();
        measureSpread();
        weights = problem.weights.array() * (huberBend * fit.spread / errors.max(1e-12)).min(1);
    }
    weights = problem.weights;
    measureSpread();
    return fit;
}

} // namespace

LevelFit fitWithLocalLevel(const LevelProblem& problem, const Numbers& gains) {
    if (problem.y.size() < 2 || problem.x.cols() == 0)
        return {Vector::Zero(problem.x.cols()), gains.back()};
    const std::vector<LevelFit> fits = transformed(gains, [&](double gain) { return fitAtGain(problem, gain); });
    return std::ranges::min(fits, {}, &LevelFit::spread);
}

} // namespace wayfold
