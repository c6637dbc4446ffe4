#include "engine/learn/neural/torch_training.h"

namespace wayfold {

FitSummary trainTorchNetwork(const TorchNetwork& network, FloatVector& state, const BatchSource& inputs, Index rows,
                             Index fitRows, const BatchLoss& loss, const TrainingOptions& options,
                             const FitContext& context) {
    torchBackend().useThreads(context.threads);
    Random random(context.seed);
    const std::vector<float> initial = network.initialState([&] { return static_cast<float>(random.uniform(-1, 1)); });
    state = Eigen::Map<const FloatVector>(initial.data(), std::ssize(initial));

    FloatMatrix x;
    FloatMatrix outputs;
    const BatchPass pass = [&](std::span<const int> batch, FloatVector* gradient) {
        const int count = static_cast<int>(batch.size());
        inputs(batch, x);
        double total = 0;
        const TorchNetwork::Slope slope = [&](float* values) {
            Eigen::Map<FloatMatrix> byRow(values, network.outputs(), count);
            FloatMatrix slopes = byRow.transpose();
            total = loss(slopes, batch);
            byRow = slopes.transpose() / static_cast<float>(count);
        };
        if (gradient) {
            gradient->resize(state.size());
            network.differentiate(state.data(), x.data(), count, slope, gradient->data());
            // Running statistics have no gradient, and take no penalty either.
            if (options.l2 > 0)
                *gradient += (gradient->array() != 0).select(static_cast<float>(options.l2) * state, 0);
        } else {
            outputs.resize(network.outputs(), count);
            network.predict(state.data(), x.data(), count, outputs.data());
            slope(outputs.data());
        }
        return total;
    };
    return trainByAdam(state, rows, fitRows, pass, options, random, context.progress);
}

Matrix torchOutputs(const TorchNetwork& network, const FloatVector& state, const BatchSource& inputs, Index rows,
                    int batch, const Progress& progress) {
    torchBackend().useThreads(1);
    const Rows all = allRows(rows);
    FloatMatrix outputs(network.outputs(), rows);
    FloatMatrix x;
    for (Index first = 0; first < rows; first += batch) {
        progress.check();
        const Index count = std::min<Index>(batch, rows - first);
        inputs(std::span(all).subspan(first, count), x);
        network.predict(state.data(), x.data(), static_cast<int>(count), outputs.col(first).data());
    }
    return outputs.transpose().cast<double>();
}

} // namespace wayfold
