#include "engine/core/hash.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/quasi_newton.h"
#include "engine/learn/regress/kernel_regressor.h"

namespace wayfold {
namespace {

struct ProcessOptions {
    std::optional<double> lengthScale;
    std::optional<double> noise;
    int tuningRows = 600;
    KernelSize size;

    void describe(Binder& binder) {
        binder
            .add("length_scale", lengthScale, tr("Length scale"),
                 tr("How far apart two rows can be and still be alike."))
            .range(1e-6, 1e6)
            .whenEmpty(tr("From the data"));
        binder.add("noise", noise, tr("Noise"), tr("The variance of the noise, relative to that of the signal."))
            .range(1e-10, 1e6)
            .whenEmpty(tr("From the data"));
        binder
            .add("tuning_rows", tuningRows, tr("Rows for tuning"),
                 tr("The length scale and the noise are found on this many rows."))
            .range(10, 2000)
            .advanced();
        size.describe(binder);
    }
};

/// The log marginal likelihood of y ~ N(0, s² (K + noise I)) at (ln length scale, ln noise), with s² at its best:
/// −n/2 ln(yᵀA⁻¹y) − ½ ln |A|, less a constant.
double marginalLikelihood(const Matrix& squares, const Vector& y, const Vector& point, Vector& gradient) {
    const auto n = static_cast<double>(y.size());
    const double noise = std::exp(point[1]);
    const Eigen::ArrayXXd scaled = squares.array() * std::exp(-2 * point[0]);
    const Eigen::ArrayXXd kernel = (-0.5 * scaled).max(-300).exp();
    const Matrix identity = Matrix::Identity(y.size(), y.size());
    const Cholesky factor(kernel.matrix() + noise * identity);
    const Vector weights = factor.solve(y);
    const double fit = std::max(y.dot(weights), 1e-300);
    const Matrix sensitivity = n / fit * weights * weights.transpose() - factor.solve(identity);
    gradient = toVector({(sensitivity.array() * kernel * scaled).sum(), noise * sensitivity.trace()}) / 2;
    return -(n * std::log(fit) + factor.logDeterminant()) / 2;
}

/// The posterior mean under a squared-exponential kernel plus white noise.
class GaussianProcess : public KernelRegressor {
public:
    GaussianProcess() = default;
    GaussianProcess(const RegressionProblem& problem, const ProcessOptions& options, const FitContext& context) {
        const Rows rows = subsample(problem.fitRows, options.tuningRows, deriveSeed(context.seed, "tuning"));
        const Matrix x = pickRows(problem.x, rows);
        const Matrix squares = squaredDistances(x, x);
        const Vector y = pickRows(problem.y, rows).array() - problem.fitY().mean();

        const double typical = std::log(std::sqrt(squares.mean()) + 1e-12);
        Vector start = toVector({typical - 0.5, -1});
        QuasiNewtonOptions search{.lower = toVector({typical - 5, -14}),
                                  .upper = toVector({typical + 5, 8}),
                                  .curvature = Matrix::Identity(2, 2) * static_cast<double>(y.size()) / 4,
                                  .tolerance = 1e-6,
                                  .maxIterations = 100};
        for (int k = 0; const std::optional<double>& given : {options.lengthScale, options.noise}) {
            if (given)
                start[k] = search.lower[k] = search.upper[k] = std::log(*given);
            ++k;
        }
        const Maximum best = maximise(
            [&](const Vector& point, Vector& gradient) { return marginalLikelihood(squares, y, point, gradient); },
            start, search, context.progress);
        editSummary() = {.ending = options.lengthScale || options.noise ? Ending::Converged : best.ending,
                         .iterations = best.iterations};
        fitRidge(problem, std::exp(-2 * best.point[0]) / 2, std::exp(best.point[1]), options.size, context);
    }
};

} // namespace

Learner gaussianProcessLearner() {
    return regressorOf<GaussianProcess, ProcessOptions>(
        {.id = "gaussian_process",
         .label = tr("Gaussian process"),
         .help = tr("A smooth curve that finds its own smoothness and noise, by marginal likelihood."),
         .isRandom = true,
         .cost = {.microseconds = 3}});
}

} // namespace wayfold
