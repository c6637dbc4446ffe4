#include "engine/learn/neural/training_options.h"

namespace wayfold {

void TrainingOptions::describe(Binder& binder) {
    binder.add("learning_rate", learningRate, tr("Learning rate"), tr("The step size of the Adam optimiser."))
        .range(1e-6, 1)
        .searched(1e-3, 0.02)
        .advanced();
    binder.add("batch", batch, tr("Batch size"), tr("Rows in each step.")).range(2, 1'000'000).advanced();
    binder.add("max_epochs", maxEpochs, tr("Most epochs"), tr("An epoch is one pass over the training rows."))
        .range(1, 100'000)
        .advanced();
    binder.add("patience", patience, tr("Patience"), tr("Stop after this many epochs with no gain on validation rows."))
        .range(1, 100'000)
        .advanced();
    binder.add("l2", l2, tr("L2 penalty"), tr("Pulls the weights towards zero.")).range(0, 1000).advanced();
    binder
        .add("average_weights", averageWeights, tr("Average the weights"),
             tr("Use the mean of the weights over an epoch, which evens out the noise of single steps."))
        .advanced();
}

Parameter& describeHiddenLayers(Binder& binder, std::vector<int>& hidden) {
    return binder.add("hidden", hidden, tr("Hidden layers"), tr("The number of units in each hidden layer."))
        .range(1, 4096)
        .searched(8, 64);
}

double effortOfHiddenLayers(const Settings& settings) {
    constexpr double usualInputs = 20;
    double weights = usualInputs;
    double before = usualInputs;
    for (const Value& units : settings["hidden"].items()) {
        weights += before * units.number();
        before = units.number();
    }
    return weights;
}

} // namespace wayfold
