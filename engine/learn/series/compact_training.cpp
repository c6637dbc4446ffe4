#include "engine/learn/series/compact_training.h"

#include "engine/learn/series/compact_network.h"

namespace wayfold {
namespace {

/// Samples go forward and back a few at a time, so that what the backward pass needs is still in the cache.
void inSmallGroups(const SeriesShape& shape, std::span<const int> samples,
                   const std::function<void(std::span<const int>)>& work) {
    constexpr int casesInCache = 72;
    const std::size_t size = std::max(1, casesInCache / shape.zones);
    for (std::size_t first = 0; first < samples.size(); first += size)
        work(samples.subspan(first, std::min(size, samples.size() - first)));
}

} // namespace

FitSummary trainCompactNetwork(const SeriesShape& shape, FloatVector& state, const BatchSource& inputs, Index samples,
                               Index fitSamples, const BatchLoss& loss, const TrainingOptions& options,
                               const FitContext& context) {
    CompactNetwork network(shape);
    Random random(context.seed);
    state = network.drawState(random);
    FloatMatrix x;
    const BatchPass pass = [&](std::span<const int> batch, FloatVector* gradient) {
        network.loadState(state);
        double total = 0;
        inSmallGroups(shape, batch, [&](std::span<const int> group) {
            inputs(group, x);
            FloatMatrix outputs = network.forward(x);
            total += loss(outputs, group);
            if (gradient)
                network.backward(outputs / static_cast<float>(batch.size()));
        });
        if (gradient) {
            gradient->resize(state.size());
            network.storeGradient(*gradient);
            *gradient += static_cast<float>(options.l2) * state;
        }
        return total;
    };
    return trainByAdam(state, samples, fitSamples, pass, options, random, context.progress);
}

Matrix compactOutputs(const SeriesShape& shape, const FloatVector& state, const BatchSource& inputs, Index samples,
                      const Progress& progress) {
    CompactNetwork network(shape);
    network.loadState(state);
    Matrix outputs(samples, shape.zones);
    FloatMatrix x;
    inSmallGroups(shape, allRows(samples), [&](std::span<const int> group) {
        progress.check();
        inputs(group, x);
        outputs.middleRows(group.front(), std::ssize(group)) = network.forward(x).cast<double>();
    });
    return outputs;
}

} // namespace wayfold
