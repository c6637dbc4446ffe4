#include "engine/learn/linear_algebra.h"
#include "engine/learn/regress/linear_regressor.h"

namespace wayfold {
namespace {

/// Solves (XᵀX + penalty I) β = Xᵀy for any penalty from one decomposition. Directions without variance get 0, which
/// gives collinear inputs the solution of least norm.
class RidgePath {
public:
    RidgePath(const Matrix& xx, const Vector& xy) : spectrum_(symmetricSpectrum(xx)) {
        const double noise = 1e-13 * spectrum_.values.maxCoeff();
        projected_ = (spectrum_.values.array() > noise).select(spectrum_.vectors.transpose() * xy, 0);
        spectrum_.values = (spectrum_.values.array() > noise).select(spectrum_.values, 0);
    }

    Vector slopes(double penalty) const {
        return spectrum_.vectors * (projected_.array() / (spectrum_.values.array() + penalty).max(1e-300)).matrix();
    }
    /// The effective number of parameters.
    double degreesOfFreedom(double penalty) const {
        return (spectrum_.values.array() / (spectrum_.values.array() + penalty)).sum();
    }

private:
    Spectrum spectrum_;
    Vector projected_;
};

struct RidgeOptions {
    double alpha = 1;

    void describe(Binder& binder) { describePenalty(binder, alpha); }
};

/// Minimises ‖y − Xβ‖² + α‖β‖².
class Ridge : public LinearRegressor {
public:
    Ridge() = default;
    /// Ordinary least squares.
    Ridge(const RegressionProblem& problem, NoOptions /*options*/, const FitContext& context)
        : Ridge(problem, RidgeOptions{0}, context) {}
    Ridge(const RegressionProblem& problem, const RidgeOptions& options, const FitContext& /*context*/) {
        const Moments moments(problem);
        setLine(RidgePath(moments.xx, moments.xy).slopes(options.alpha), moments);
    }
};

struct BayesianOptions {
    double prior = 1e-6;
    int maxIterations = 300;
    double tolerance = 1e-6;

    void describe(Binder& binder) {
        binder.add("prior", prior, tr("Prior"), tr("Shape and rate of the gamma priors on both precisions."))
            .range(1e-12, 1e6)
            .advanced();
        describeStopping(binder, maxIterations, tolerance);
    }
};

/// MacKay's updates of the precision of the noise and of the slopes, which maximise the evidence.
class BayesianRidge : public LinearRegressor {
public:
    BayesianRidge() = default;
    BayesianRidge(const RegressionProblem& problem, const BayesianOptions& options, const FitContext& context) {
        const Moments moments(problem);
        const RidgePath path(moments.xx, moments.xy);
        const double prior = 2 * options.prior;
        double penalty = moments.yy / moments.rows + 1e-15; // The slopes' precision over the noise's.
        Vector slopes = path.slopes(penalty);
        int iterations = 0;
        double change = infinity;
        for (; iterations < options.maxIterations && change >= options.tolerance; ++iterations) {
            context.progress.check();
            const double used = path.degreesOfFreedom(penalty);
            const double squares = std::max(0.0, moments.yy - slopes.dot(2 * moments.xy - moments.xx * slopes));
            penalty =
                (used + prior) / (slopes.squaredNorm() + prior) * (squares + prior) / (moments.rows - used + prior);
            const Vector next = path.slopes(penalty);
            change = (next - slopes).lpNorm<1>();
            slopes = next;
        }
        setLine(slopes, moments);
        setEnding(change < options.tolerance, iterations);
    }
};

} // namespace

Learner linearLearner() {
    return regressorOf<Ridge>(
        {.id = "linear", .label = tr("Linear regression"), .help = tr("Ordinary least squares.")});
}

Learner ridgeLearner() {
    return regressorOf<Ridge, RidgeOptions>(
        {.id = "ridge", .label = tr("Ridge"), .help = tr("Least squares with all slopes shrunk towards zero.")});
}

Learner bayesianRidgeLearner() {
    return regressorOf<BayesianRidge, BayesianOptions>({.id = "bayesian_ridge",
                                                        .label = tr("Bayesian ridge"),
                                                        .help = tr("Ridge regression that finds its own penalty.")});
}

} // namespace wayfold
