#include "engine/torch/functional_network.h"

#include <ATen/ops/arange.h>
#include <ATen/ops/conv1d.h>
#include <ATen/ops/glu.h>
#include <ATen/ops/linear.h>
#include <ATen/ops/max_pool1d.h>
#include <ATen/ops/ones_like.h>

namespace wayfold {
namespace {

/// The projection of each row onto the simplex (Martins and Astudillo, 2016): max(z − τ, 0), summing to 1.
at::Tensor sparsemax(const at::Tensor& z) {
    // Michelot's method finds the support without sorting: it drops what lies below τ until nothing does.
    at::Tensor support = at::ones_like(z.detach());
    const at::Tensor values = z.detach().contiguous();
    const std::int64_t width = z.size(1);
    for (std::int64_t row = 0; row < z.size(0); ++row) {
        const float* const value = values.data_ptr<float>() + row * width;
        float threshold = *std::max_element(value, value + width) - 1;
        for (int before = -1, count = 0; count != before;) {
            before = std::exchange(count, 0);
            float sum = 0;
            for (std::int64_t k = 0; k < width; ++k) {
                count += value[k] >= threshold;
                sum += value[k] >= threshold ? value[k] : 0;
            }
            threshold = std::max(threshold, (sum - 1) / static_cast<float>(count));
        }
        std::transform(value, value + width, support.data_ptr<float>() + row * width,
                       [threshold](float v) { return v >= threshold ? 1.0F : 0.0F; });
    }
    return z.sub(z.mul(support).sum(1, true).sub(1).div(support.sum(1, true))).mul(support).relu();
}

/// Arik and Pfister (2021): steps of sparse attention over the inputs, each followed by gated linear units.
at::Tensor tabNet(const TabNetShape& shape, Weights& weights, const at::Tensor& raw) {
    constexpr double momentum = 0.02;
    const std::int64_t width = shape.decisionWidth + shape.attentionWidth;
    std::vector<at::Tensor> shared;
    for (std::int64_t inputs = shape.inputs; static_cast<int>(shared.size()) < shape.sharedLayers; inputs = width)
        shared.push_back(weights.take({2 * width, inputs}, std::sqrt(6.0 / static_cast<double>(inputs + 2 * width))));
    const auto transform = [&](at::Tensor h) {
        for (int layer = 0; layer < shape.sharedLayers + shape.ownLayers; ++layer) {
            const at::Tensor mixed =
                layer < shape.sharedLayers ? at::linear(h, shared[layer]) : weights.linear(h, 2 * width, false);
            const at::Tensor gated = at::glu(weights.batchNorm(mixed, momentum, shape.virtualBatch));
            h = layer == 0 ? gated : h.add(gated).mul(std::sqrt(0.5));
        }
        return h;
    };

    const at::Tensor x = weights.batchNorm(raw, momentum, raw.size(0));
    at::Tensor attention = transform(x).narrow(1, shape.decisionWidth, shape.attentionWidth);
    at::Tensor prior = at::ones_like(raw);
    at::Tensor decision;
    for (int step = 0; step < shape.steps; ++step) {
        const at::Tensor mask = sparsemax(
            weights.batchNorm(weights.linear(attention, shape.inputs, false), momentum, shape.virtualBatch).mul(prior));
        if (weights.training()) // The entropy of the mask.
            weights.addPenalty(mask.mul(mask.add(1e-10).log()).sum(1).mean().mul(-shape.sparsity / shape.steps));
        prior = prior.mul(mask.neg().add(shape.relaxation));
        const at::Tensor h = transform(mask.mul(x));
        const at::Tensor own = h.narrow(1, 0, shape.decisionWidth).relu();
        decision = step == 0 ? own : decision.add(own);
        attention = h.narrow(1, shape.decisionWidth, shape.attentionWidth);
    }
    return weights.linear(decision, 1);
}

at::Tensor cnn(const CnnShape& shape, Weights& weights, const at::Tensor& x) {
    const double spread = 1 / std::sqrt(shape.kernel);
    const at::Tensor filters = weights.take({shape.filters, 1, shape.kernel}, spread);
    const at::Tensor biases = weights.take({shape.filters}, spread);
    at::Tensor h = at::conv1d(x.unsqueeze(1), filters, biases, 1, shape.kernel / 2).relu();
    h = at::max_pool1d(h, shape.pool, shape.pool, 0, 1, true).flatten(1);
    for (const int units : shape.dense)
        h = weights.linear(h, units).relu();
    return weights.linear(h, 1);
}

} // namespace

std::unique_ptr<TorchNetwork> makeNetwork(const TabNetShape& shape) {
    return networkOf(shape.inputs, 1,
                     [shape](Weights& weights, const at::Tensor& x) { return tabNet(shape, weights, x); });
}

std::unique_ptr<TorchNetwork> makeNetwork(const CnnShape& shape) {
    return networkOf(shape.inputs, 1,
                     [shape](Weights& weights, const at::Tensor& x) { return cnn(shape, weights, x); });
}

} // namespace wayfold
