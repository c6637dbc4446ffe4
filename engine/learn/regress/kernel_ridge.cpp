#include "engine/learn/regress/kernel_regressor.h"
#include "engine/learn/regress/linear_regressor.h"

namespace wayfold {
namespace {

struct KernelRidgeOptions {
    double alpha = 1;
    std::optional<double> gamma;
    KernelSize size;

    void describe(Binder& binder) {
        describePenalty(binder, alpha).range(1e-10, 1e12);
        describeGamma(binder, gamma);
        size.describe(binder);
    }
};

class KernelRidge : public KernelRegressor {
public:
    KernelRidge() = default;
    KernelRidge(const RegressionProblem& problem, const KernelRidgeOptions& options, const FitContext& context) {
        fitRidge(problem, gammaFor(options.gamma, problem), options.alpha, options.size, context);
    }
};

} // namespace

Learner kernelRidgeLearner() {
    return regressorOf<KernelRidge, KernelRidgeOptions>(
        {.id = "kernel_ridge",
         .label = tr("Kernel ridge"),
         .help = tr("A smooth curve through the data, from a Gaussian kernel."),
         .isRandom = true,
         .cost = {.microseconds = 2}});
}

} // namespace wayfold
