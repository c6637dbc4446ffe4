#include "engine/learn/linear_algebra.h"
#include "engine/learn/regress/linear_regressor.h"

namespace wayfold {
namespace {

struct LarsOptions {
    double alpha = 1;
    int maxSteps = 500;

    void describe(Binder& binder) {
        describePenalty(binder, alpha);
        binder.add("max_iterations", maxSteps, tr("Most steps"), tr("Each step adds or drops one input."))
            .range(1, 100'000)
            .advanced();
    }
};

/// Least-angle regression with the lasso's rule for dropping (Efron and others, 2004). It follows the piecewise linear
/// path of solutions down to the penalty, while the active inputs share the largest correlation with the residual.
class LassoLars : public LinearRegressor {
public:
    LassoLars() = default;
    LassoLars(const RegressionProblem& problem, const LarsOptions& options, const FitContext& context) {
        const Moments moments(problem);
        const double goal = moments.rows * options.alpha;
        Vector slopes = Vector::Zero(moments.xy.size());
        int first = 0;
        double level = moments.xy.cwiseAbs().maxCoeff(&first);
        Rows active = {first};
        int steps = 0;
        for (; level > goal && steps < options.maxSteps; ++steps) {
            context.progress.check();
            const Vector correlation = moments.xy - moments.xx * slopes;
            const Matrix inverse = inverseSymmetric(subSquare(moments.xx, active));
            const Vector ofActive = inverse * pickRows(correlation, active).cwiseSign();
            Vector direction = Vector::Zero(slopes.size());
            direction(active) = ofActive;
            const Vector fall = moments.xx * direction; // Of each correlation, per unit of the level.

            double length = level - goal;
            int turning = -1;
            const auto consider = [&](double candidate, int k) {
                if (candidate > 1e-12 * level && candidate < length) {
                    length = candidate;
                    turning = k;
                }
            };
            for (int k = 0; k < slopes.size(); ++k) {
                if (std::find(active.begin(), active.end(), k) != active.end()) {
                    consider(-slopes[k] / direction[k], k);
                    continue;
                }
                const auto shared = pickRows<Vector>(moments.xx.col(k), active);
                if (moments.xx(k, k) - shared.dot(inverse * shared) <= 1e-10 * moments.xx(k, k))
                    continue; // The active inputs already span it.
                for (const double sign : {1.0, -1.0})
                    if (sign * fall[k] < 1)
                        consider(std::max((level - sign * correlation[k]) / (1 - sign * fall[k]), 2e-12 * level), k);
            }
            slopes += length * direction;
            level = turning < 0 ? goal : level - length;
            if (turning >= 0 && std::erase(active, turning) > 0)
                slopes[turning] = 0;
            else if (turning >= 0)
                active.push_back(turning);
        }
        setLine(slopes, moments);
        setEnding(level <= goal, steps);
    }
};

} // namespace

Learner lassoLarsLearner() {
    return regressorOf<LassoLars, LarsOptions>({.id = "lasso_lars",
                                                .label = tr("LassoLars"),
                                                .help = tr("The lasso, solved exactly by least-angle regression.")});
}

} // namespace wayfold
