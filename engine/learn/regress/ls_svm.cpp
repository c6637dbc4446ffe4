#include "engine/learn/regress/kernel_regressor.h"

#include <optional>

namespace wayfold {
namespace {

struct LsSvmOptions {
    double c = 3;
    std::optional<double> gamma;
    KernelSize size;

    void describe(Binder& binder) {
        binder.add("c", c, tr("Weight of errors (C)"), tr("A larger C follows the training rows more closely."))
            .range(1e-6, 1e10)
            .searched(0.1, 1000);
        describeGamma(binder, gamma);
        size.describe(binder);
    }
};

/// Suykens and Vandewalle (1999): (K + I / C) α + b = y, with Σ α = 0.
class LsSvm : public KernelRegressor {
public:
    LsSvm() = default;
    LsSvm(const RegressionProblem& problem, const LsSvmOptions& options, const FitContext& context) {
        fitRidge(problem, gammaFor(options.gamma, problem), 1 / options.c, options.size, context, Offset::Fitted);
    }
};

} // namespace

Learner lsSvmLearner() {
    return regressorOf<LsSvm, LsSvmOptions>(
        {.id = "ls_svm",
         .label = tr("Least-squares SVM"),
         .help = tr("A support vector machine with squared errors and a Gaussian kernel. Good on small samples."),
         .isRandom = true,
         .cost = {.microseconds = 2}});
}

} // namespace wayfold
