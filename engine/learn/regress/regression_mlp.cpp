#include "engine/learn/regress/network_target.h"

namespace wayfold {
namespace {

struct RegressionMlpOptions {
    std::vector<int> hidden = {64, 64};
    Activation activation = Activation::Relu;
    LossOptions loss;
    TrainingOptions training = {.learningRate = 0.003, .batch = 200, .averageWeights = true};

    void describe(Binder& binder) {
        describeHiddenLayers(binder, hidden);
        binder.add("activation", activation, tr("Activation"),
                   tr("ReLU extrapolates in straight lines, and tanh levels off."),
                   {{"tanh", tr("Tanh")}, {"relu", tr("ReLU")}});
        loss.describe(binder);
        training.describe(binder);
    }
};

class RegressionMlp : public Regressor {
public:
    RegressionMlp() = default;
    RegressionMlp(const RegressionProblem& problem, const RegressionMlpOptions& options, const FitContext& context)
        : target_(NetworkTarget::of(problem)) {
        Random random(context.seed);
        network_ = {problem.x.cols(), options.hidden, 1, options.activation, random};
        editSummary() = trainNetwork(network_, problem.x, problem.fitRows, target_.loss(problem.y, options.loss),
                                     options.training, random, context.progress);
    }

    Vector predict(const Matrix& x, const Progress& /*progress*/) const override {
        return target_.restore(network_.outputs(x));
    }

protected:
    void serializeState(Archive& archive) override { archive(target_, network_); }

private:
    NetworkTarget target_;
    DenseNetwork network_;
};

} // namespace

Learner regressionMlpLearner() {
    return regressorOf<RegressionMlp, RegressionMlpOptions>(
        {.id = "mlp",
         .label = tr("Neural network (MLP)"),
         .help = tr("A small network that finds curves and interactions by itself."),
         .isRandom = true,
         .cost = {.microseconds = 2, .effort = effortOfHiddenLayers}});
}

} // namespace wayfold
