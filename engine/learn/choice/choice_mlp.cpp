#include "engine/learn/choice/monotone_network.h"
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
        const MonotoneLayout layout(data, options.hidden);
        const ParameterBounds bounds = layout.bounds();
        network_ = {data.features.cols(), layout.hiddenSizes(), data.choice.available.cols(), Activation::Tanh, random};
        if (bounds.least.size() > 0) {
            // A weight that starts with the wrong sign is turned round, and a forbidden one is 0.
            FloatVector& start = network_.parameters();
            const FloatVector allowed = start.cwiseMax(bounds.least).cwiseMin(bounds.most);
            start = (2 * allowed - start).cwiseMax(bounds.least).cwiseMin(bounds.most);
        }
        editSummary() = trainNetwork(network_, scaling_.apply(data.features), set.fitRows, choiceLoss(data),
                                     options.training, random, context.progress, bounds);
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
