#include "engine/learn/neural/torch_training.h"
#include "engine/learn/regress/network_target.h"

namespace wayfold {
namespace {

struct TabNetOptions {
    TabNetShape shape;
    LossOptions loss;
    TrainingOptions training = {.learningRate = 0.01, .batch = 512, .maxEpochs = 200, .averageWeights = true};

    void describe(Binder& binder) {
        binder.add("steps", shape.steps, tr("Steps"), tr("Each step attends to a few inputs of its own choice."))
            .range(1, 20);
        binder
            .add("decision_width", shape.decisionWidth, tr("Decision width"),
                 tr("Units that each step adds to the prediction."))
            .range(1, 256);
        binder
            .add("attention_width", shape.attentionWidth, tr("Attention width"),
                 tr("Units that choose the next step's inputs."))
            .range(1, 256);
        binder
            .add("relaxation", shape.relaxation, tr("Relaxation (γ)"),
                 tr("At 1, an input can be used in one step only."))
            .range(1, 10)
            .advanced();
        binder.add("sparsity", shape.sparsity, tr("Sparsity"), tr("A penalty on attending to many inputs."))
            .range(0, 1)
            .advanced();
        binder
            .add("shared_layers", shape.sharedLayers, tr("Shared layers"),
                 tr("Gated layers that all steps have in common."))
            .range(1, 8)
            .advanced();
        binder.add("own_layers", shape.ownLayers, tr("Own layers"), tr("Gated layers of each step alone."))
            .range(0, 8)
            .advanced();
        binder.add("virtual_batch", shape.virtualBatch, tr("Virtual batch"), tr("Rows that are normalised together."))
            .range(4, 1'000'000)
            .advanced();
        loss.describe(binder);
        training.describe(binder);
    }
};

struct CnnOptions {
    CnnShape shape;
    LossOptions loss;
    TrainingOptions training = {.learningRate = 0.003, .batch = 256, .maxEpochs = 200, .averageWeights = true};

    void describe(Binder& binder) {
        binder.add("filters", shape.filters, tr("Filters"), tr("Patterns that slide along the inputs.")).range(1, 512);
        binder.add("kernel", shape.kernel, tr("Filter length"), tr("Neighbouring inputs that a filter sees."))
            .range(1, 99);
        binder.add("pool", shape.pool, tr("Pooling"), tr("The largest of this many neighbours is kept.")).range(1, 99);
        describeHiddenLayers(binder, shape.dense);
        loss.describe(binder);
        training.describe(binder);
    }
};

void transfer(Archive& archive, TabNetShape& shape) {
    archive(shape.inputs, shape.decisionWidth, shape.attentionWidth, shape.steps, shape.sharedLayers, shape.ownLayers,
            shape.virtualBatch, shape.relaxation, shape.sparsity);
}

void transfer(Archive& archive, CnnShape& shape) {
    archive(shape.inputs, shape.filters, shape.kernel, shape.pool, shape.dense);
}

template <class Options>
class DeepRegressor : public Regressor {
public:
    DeepRegressor() = default;
    DeepRegressor(const RegressionProblem& problem, const Options& options, const FitContext& context)
        : shape_(options.shape), target_(NetworkTarget::of(problem)) {
        shape_.inputs = static_cast<int>(problem.x.cols());
        // One thread: these networks are too small to gain from more, and TabNet's sparse masks amplify the rounding.
        editSummary() = trainTorchNetwork(*torchBackend().make(shape_), state_, batchesOf(problem.x), problem.x.rows(),
                                          problem.fitRows, target_.loss(problem.y, options.loss), options.training,
                                          {context.seed, 1, context.progress});
    }

    Vector predict(const Matrix& x, const Progress& progress) const override {
        return target_.restore(
            torchOutputs(*torchBackend().make(shape_), state_, batchesOf(x), x.rows(), 2048, progress));
    }

protected:
    void serializeState(Archive& archive) override {
        transfer(archive, shape_);
        archive(target_, state_);
    }

private:
    decltype(Options::shape) shape_;
    NetworkTarget target_;
    FloatVector state_;
};

} // namespace

Learner tabNetLearner() {
    return regressorOf<DeepRegressor<TabNetOptions>, TabNetOptions>(
        {.id = "tabnet",
         .label = tr("TabNet"),
         .help = tr("A deep network that picks, step by step, which inputs to look at. Slow to fit."),
         .isRandom = true,
         .cost = {.microseconds = 60}});
}

Learner cnnLearner() {
    return regressorOf<DeepRegressor<CnnOptions>, CnnOptions>(
        {.id = "cnn",
         .label = tr("Convolutional network"),
         .help = tr("A one-dimensional CNN whose filters slide along the row of inputs."),
         .isRandom = true,
         .cost = {.microseconds = 15, .effort = effortOfHiddenLayers}});
}

} // namespace wayfold
