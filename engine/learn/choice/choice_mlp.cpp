#include "engine/learn/linear_algebra.h"
#include "engine/learn/model.h"
#include "engine/learn/neural/network_training.h"
#include "engine/learn/standardiser.h"

namespace wayfold {
namespace {

struct ChoiceMlpOptions {
    std::vector<int> hidden = {30, 30};
    TrainingOptions training;

    void describe(Binder& binder) {
        describeHiddenLayers(binder, hidden);
        training.describe(binder);
    }
};

class ChoiceMlp : public Model {
public:
    ChoiceMlp() = default;
    ChoiceMlp(const TrainingSet& set, const ChoiceMlpOptions& options, const FitContext& context)
        : scaling_(Standardiser::of(set.data.features.topRows(set.fitRows))) {
        const Dataset& data = set.data;
        Random random(context.seed);
        network_ = {data.features.cols(), options.hidden, data.choice.available.cols(), Activation::Tanh, random};
        editSummary() = trainNetwork(network_, scaling_.apply(data.features), set.fitRows, choiceLoss(data),
                                     options.training, random, context.progress);
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return maskedSoftmax(network_.outputs(scaling_.apply(data.features)), data.choice.available);
    }

protected:
    void serializeState(Archive& archive) override { archive(scaling_, network_); }

private:
    Standardiser scaling_;
    DenseNetwork network_;
};

} // namespace

Learner choiceMlpLearner() {
    return learnerOf<ChoiceMlp, ChoiceMlpOptions>(
        {.id = "mlp",
         .task = Task::Choice,
         .label = tr("Neural network (MLP)"),
         .help = tr("A small network of tanh units that finds curves and interactions by itself."),
         .isRandom = true,
         .usesValidation = true,
         .cost = {.microseconds = 2, .effort = effortOfHiddenLayers}});
}

} // namespace wayfold
