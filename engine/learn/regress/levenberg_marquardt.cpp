#include "engine/core/error.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/neural/one_layer_network.h"
#include "engine/learn/regress/network_target.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

struct LevenbergMarquardtOptions {
    int units = 8;
    int maxEpochs = 200;
    double damping = 0.005;
    int maxRows = 10'000;

    void describe(Binder& binder) {
        binder.add("units", units, tr("Hidden units"), tr("The penalty switches off those that are not needed."))
            .range(1, 200)
            .searched(1, 10);
        binder.add("max_epochs", maxEpochs, tr("Most epochs"), tr("Training ends sooner when it gains no more."))
            .range(1, 100'000)
            .advanced();
        binder.add("damping", damping, tr("First damping (μ)"), tr("A larger μ starts with shorter steps."))
            .range(1e-10, 1e6)
            .advanced()
            .searched(1e-3, 10);
        binder.add("max_rows", maxRows, tr("Most rows"), tr("With more training rows, a random sample is used."))
            .range(10, 200'000)
            .advanced();
    }
};

/// Foresee and Hagan (1997): Levenberg–Marquardt steps on β Σe² + α Σw², where after each step γ = P − α tr(H⁻¹)
/// weights count as determined, α = γ / Σw² and β = (N − γ) / Σe².
class BayesianNetwork : public Regressor {
public:
    BayesianNetwork() = default;
    BayesianNetwork(const RegressionProblem& problem, const LevenbergMarquardtOptions& options,
                    const FitContext& context)
        : target_(NetworkTarget::of(problem)) {
        constexpr Index mostWeights = 2000;
        const Index size = OneLayerNetwork::weightCount(problem.x.cols(), options.units);
        if (size > mostWeights)
            throw InputError(tr("The network has %1 weights, and this method takes %2. Use fewer units or inputs.")
                                 .arg(size, mostWeights));
        const Rows rows = subsample(problem.fitRows, options.maxRows, context.seed);
        Random random(context.seed);
        weights_.resize(size);
        for (double& weight : weights_)
            weight = random.uniform(-1, 1) / std::sqrt(static_cast<double>(problem.x.cols()));
        train(pickRows(problem.x, rows), (pickRows(problem.y, rows).array() - target_.centre) / target_.scale, options,
              context.progress);
        if (std::ssize(rows) < problem.fitRows)
            editSummary().notes.push_back(tr("It is fitted on a random %1 of the training rows.").arg(rows.size()));
    }

    Vector predict(const Matrix& x, const Progress& /*progress*/) const override {
        return target_.restore(OneLayerNetwork::outputs(weights_, x));
    }

protected:
    void serializeState(Archive& archive) override { archive(target_, weights_); }

private:
    void train(const Matrix& x, const Vector& y, const LevenbergMarquardtOptions& options, const Progress& progress) {
        constexpr int plainEpochs = 5; // The evidence says little about a network that has learned nothing yet.
        const Index size = weights_.size();
        const auto count = static_cast<double>(y.size());
        double ratio = 0.01; // α / β
        double damping = options.damping;
        Vector errors = y - OneLayerNetwork::outputs(weights_, x);
        FitSummary& summary = editSummary();
        for (int quiet = 0; quiet < 3; ++summary.iterations) {
            progress.check();
            if (summary.iterations == options.maxEpochs) {
                summary.ending = Ending::LimitReached;
                return;
            }
            const Matrix slopes = OneLayerNetwork::jacobian(weights_, x);
            Matrix gram = Matrix::Zero(size, size);
            addOuterProducts(gram, slopes);
            const auto withDiagonal = [&](double added) {
                return Cholesky(gram + (added + 1e-12 * gram.trace()) * Matrix::Identity(size, size));
            };
            if (summary.iterations >= plainEpochs) {
                const double determined =
                    std::clamp(static_cast<double>(size) - ratio * withDiagonal(ratio).inverseTrace(), 1.0,
                               std::max(1.0, count - 1));
                ratio = std::clamp(determined * errors.squaredNorm() /
                                       (weights_.squaredNorm() * std::max(1.0, count - determined) + 1e-300),
                                   1e-10, 1e6);
            }
            const double before = errors.squaredNorm() + ratio * weights_.squaredNorm();
            const Vector descent = product(slopes, errors) - ratio * weights_;
            double gain = 0;
            while (!(gain > 0) && damping < 1e10) {
                const Vector trial = weights_ + withDiagonal(ratio + damping).solve(descent);
                const Vector trialErrors = y - OneLayerNetwork::outputs(trial, x);
                gain = before - trialErrors.squaredNorm() - ratio * trial.squaredNorm();
                damping = std::max(1e-12, damping * (gain > 0 ? 0.3 : 5));
                if (gain > 0) {
                    weights_ = trial;
                    errors = trialErrors;
                }
            }
            quiet = gain > 5e-4 * before || summary.iterations < plainEpochs ? 0 : quiet + 1;
        }
    }

    NetworkTarget target_;
    Vector weights_;
};

} // namespace

Learner levenbergMarquardtLearner() {
    return regressorOf<BayesianNetwork, LevenbergMarquardtOptions>(
        {.id = "lm_mlp",
         .label = tr("Bayesian MLP"),
         .help =
             tr("One tanh layer, trained by Levenberg–Marquardt. It sets its own penalty, which suits small samples."),
         .isRandom = true,
         .cost = {.microseconds = 20}});
}

} // namespace wayfold
