#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// For any network that is trained by Adam with early stopping.
struct TrainingOptions {
    double learningRate = 0.001;
    int batch = 250;
    int maxEpochs = 500;
    int patience = 10;
    double l2 = 0;
    bool averageWeights = false;

    void describe(Binder& binder);
};

Parameter& describeHiddenLayers(Binder& binder, std::vector<int>& hidden);
/// Roughly in proportion to the work of a network with the hidden layers of these settings.
double effortOfHiddenLayers(const Settings& settings);

} // namespace wayfold
