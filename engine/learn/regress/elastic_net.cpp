#include "engine/learn/regress/linear_regressor.h"

namespace wayfold {
namespace {

struct LassoOptions {
    double alpha = 1;
    double l1Ratio = 1;
    int maxIterations = 100'000;
    double tolerance = 1e-9;

    void describe(Binder& binder) {
        describePenalty(binder, alpha);
        describeStopping(binder, maxIterations, tolerance);
    }
};

struct ElasticNetOptions : LassoOptions {
    ElasticNetOptions() { l1Ratio = 0.5; }

    void describe(Binder& binder) {
        LassoOptions::describe(binder);
        binder.add("l1_ratio", l1Ratio, tr("Share of lasso"), tr("1 is the lasso, and 0 is ridge."))
            .range(0, 1)
            .searched(0, 1);
    }
};

/// Coordinate descent on ‖y − Xβ‖² / 2n + α ρ ‖β‖₁ + α (1 − ρ) ‖β‖² / 2.
class ElasticNet : public LinearRegressor {
public:
    ElasticNet() = default;
    ElasticNet(const RegressionProblem& problem, const LassoOptions& options, const FitContext& context) {
        const Moments moments(problem);
        const double l1 = moments.rows * options.alpha * options.l1Ratio;
        const double l2 = moments.rows * options.alpha * (1 - options.l1Ratio);
        Vector slopes = Vector::Zero(moments.xy.size());
        Vector correlation = moments.xy; // Xᵀ(y − Xβ)
        int iterations = 0;
        bool converged = false;
        for (; iterations < options.maxIterations && !converged; ++iterations) {
            context.progress.check();
            double largestShift = 0;
            for (Index k = 0; k < slopes.size(); ++k) {
                const double variance = moments.xx(k, k);
                if (variance == 0)
                    continue;
                const double pull = correlation[k] + variance * slopes[k];
                const double step =
                    std::copysign(std::max(std::abs(pull) - l1, 0.0), pull) / (variance + l2) - slopes[k];
                slopes[k] += step;
                correlation -= step * moments.xx.col(k);
                largestShift = std::max(largestShift, std::abs(step) * std::sqrt(variance));
            }
            converged = largestShift <= options.tolerance * std::sqrt(moments.yy);
        }
        setLine(slopes, moments);
        setEnding(converged, iterations);
    }
};

} // namespace

Learner lassoLearner() {
    return regressorOf<ElasticNet, LassoOptions>(
        {.id = "lasso", .label = tr("Lasso"), .help = tr("Least squares that sets weak slopes to zero.")});
}

Learner elasticNetLearner() {
    return regressorOf<ElasticNet, ElasticNetOptions>(
        {.id = "elastic_net", .label = tr("Elastic net"), .help = tr("A blend of the lasso and ridge.")});
}

} // namespace wayfold
