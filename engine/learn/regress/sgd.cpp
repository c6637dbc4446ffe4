#include "engine/core/error.h"
#include "engine/core/random.h"
#include "engine/learn/regress/linear_regressor.h"

namespace wayfold {
namespace {

struct SgdOptions {
    double alpha = 1e-4;
    double learningRate = 0.01;
    double decay = 0.25;
    int maxIterations = 1000;
    double tolerance = 1e-3;

    void describe(Binder& binder) {
        describePenalty(binder, alpha);
        binder.add("learning_rate", learningRate, tr("Learning rate"), tr("The length of the first step."))
            .range(1e-9, 1);
        binder.add("decay", decay, tr("Decay"), tr("Step t is the learning rate divided by t to this power."))
            .range(0, 1)
            .advanced();
        describeStopping(binder, maxIterations, tolerance);
    }
};

/// One row at a time on (y − ŷ)² / 2 + α‖β‖² / 2, until five epochs in a row gain less than the tolerance.
class Sgd : public LinearRegressor {
public:
    Sgd() = default;
    Sgd(const RegressionProblem& problem, const SgdOptions& options, const FitContext& context) {
        constexpr int patience = 5;
        const Matrix byRow = problem.fitX().transpose();
        Vector slopes = Vector::Zero(byRow.rows());
        double intercept = 0;
        Random random(context.seed);
        Rows order = allRows(problem.fitRows);
        double step = 0;
        double best = infinity;
        int idle = 0;
        int epochs = 0;
        for (; epochs < options.maxIterations && idle < patience; ++epochs) {
            context.progress.check();
            random.shuffle(order);
            double loss = 0;
            for (const int row : order) {
                const double rate = options.learningRate / std::pow(++step, options.decay);
                const double error = byRow.col(row).dot(slopes) + intercept - problem.y[row];
                slopes = std::max(0.0, 1 - rate * options.alpha) * slopes - rate * error * byRow.col(row);
                intercept -= rate * error;
                loss += error * error / 2 / static_cast<double>(order.size());
            }
            if (!std::isfinite(loss))
                throw InputError(tr("Training diverged. Lower the learning rate."));
            idle = loss > best - options.tolerance ? idle + 1 : 0;
            best = std::min(best, loss);
        }
        setLine(slopes, intercept);
        setEnding(idle == patience, epochs);
    }
};

} // namespace

Learner sgdLearner() {
    return regressorOf<Sgd, SgdOptions>({.id = "sgd",
                                         .label = tr("Gradient descent (SGD)"),
                                         .help = tr("A linear model, fitted by stochastic gradient descent."),
                                         .isRandom = true,
                                         .cost = {.microseconds = 0.2}});
}

} // namespace wayfold
