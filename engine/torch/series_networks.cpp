#include "engine/torch/functional_network.h"

#include <ATen/ops/cat.h>
#include <ATen/ops/conv2d.h>
#include <ATen/ops/from_blob.h>
#include <ATen/ops/linear.h>
#include <ATen/ops/stack.h>
#include <ATen/ops/upsample_nearest2d.h>
#include <ATen/ops/zeros_like.h>

namespace wayfold {
namespace {

/// Steps × rows × inputs to steps × rows × units. LibTorch's own LSTM has no ReLU cell.
at::Tensor lstm(Weights& weights, const at::Tensor& x, std::int64_t units, bool relu) {
    const double spread = 1 / std::sqrt(static_cast<double>(units));
    const std::vector<at::Tensor> driven = weights.linear(x, 4 * units).unbind(0);
    const at::Tensor recurrent = weights.take({4 * units, units}, spread);
    const auto activated = [relu](const at::Tensor& value) { return relu ? value.relu() : value.tanh(); };
    std::vector<at::Tensor> outputs;
    at::Tensor cell;
    for (const at::Tensor& input : driven) {
        const auto parts = (outputs.empty() ? input : input.addmm(outputs.back(), recurrent.t()))
                               .split_with_sizes({3 * units, units}, 1);
        const auto gates = parts[0].sigmoid().chunk(3, 1); // Input, forget, output.
        const at::Tensor written = gates[0].mul(activated(parts[1]));
        cell = cell.defined() ? written.addcmul(gates[1], cell) : written;
        outputs.push_back(gates[2].mul(activated(cell)));
    }
    return at::stack(outputs);
}

/// Â h for h of zones × anything, along the edges alone.
at::Tensor spreadOverGraph(const SeriesShape& shape, const at::Tensor& h) {
    const auto edges = static_cast<std::int64_t>(shape.from.size());
    const auto indices = [edges](const std::vector<int>& of) {
        return at::from_blob(const_cast<int*>(of.data()), {edges}, at::kInt);
    };
    const at::Tensor weights = at::from_blob(const_cast<float*>(shape.weights.data()), {edges, 1});
    const at::Tensor flat = h.reshape({shape.zones, -1});
    return at::zeros_like(flat)
        .index_add(0, indices(shape.to), flat.index_select(0, indices(shape.from)).mul(weights))
        .view(h.sizes());
}

/// The reference for CompactNetwork, which does the same work faster.
at::Tensor compact(const SeriesShape& shape, Weights& weights, const at::Tensor& x) {
    const std::int64_t samples = x.size(0);
    const std::int64_t recent = static_cast<std::int64_t>(shape.window) * shape.channels;
    const at::Tensor byZone = x.view({samples, shape.zones, -1}).transpose(0, 1).contiguous();
    const at::Tensor covariates = byZone.narrow(2, recent, shape.covariates).reshape({-1, shape.covariates});
    at::Tensor h = byZone.narrow(2, 0, recent).reshape({shape.zones, samples, shape.window, shape.channels});
    at::Tensor around = h;
    for (const int units : shape.graphLayers)
        around = weights.linear(spreadOverGraph(shape, around), units).relu();
    if (!shape.graphLayers.empty())
        h = at::cat({h, around}, 3);
    h = h.flatten(0, 1).transpose(0, 1).contiguous();
    for (const int units : shape.lstmLayers)
        h = lstm(weights, h, units, false);
    const at::Tensor hidden = weights.linear(at::cat({h.select(0, shape.window - 1), covariates}, 1), 32).relu();
    const at::Tensor profile = covariates.narrow(1, 0, 1);
    return profile.addcmul(weights.linear(hidden, 1), profile.abs().add(0.3), 0.5).view({shape.zones, samples}).t();
}

/// Table I of the paper: graph layers over the window, then LSTM layers that read all zones as one vector.
at::Tensor published(const SeriesShape& shape, Weights& weights, const at::Tensor& x) {
    constexpr double graphRateRatio = 10; // Under Adam, scaling a weight by c is a learning rate c times as large.
    at::Tensor h = x.view({x.size(0), shape.zones, shape.window}).transpose(0, 1).contiguous();
    for (const int units : shape.graphLayers) {
        const double spread = std::sqrt(6.0 / static_cast<double>(h.size(2) + units)) / graphRateRatio;
        const at::Tensor matrix = weights.take({units, h.size(2)}, spread).mul(graphRateRatio);
        if (weights.training())
            weights.addPenalty(matrix.square().sum().mul(5e-4 / 2));
        h = at::linear(spreadOverGraph(shape, weights.dropout(h, 0.5)), matrix,
                       weights.take({units}, 0).mul(graphRateRatio))
                .relu();
    }
    h = h.permute({2, 1, 0}).contiguous();
    for (const int units : shape.lstmLayers)
        h = weights.dropout(lstm(weights, h, units, true), 0.2);
    return weights.linear(h.select(0, h.size(0) - 1), shape.zones);
}

at::Tensor convolved(Weights& weights, const at::Tensor& x, std::int64_t filters, std::int64_t stride) {
    const double spread = std::sqrt(3.0 / static_cast<double>(9 * x.size(1)));
    const at::Tensor kernels = weights.take({filters, x.size(1), 3, 3}, spread);
    return at::conv2d(x, kernels, weights.take({filters}, 0), stride, 1);
}

at::Tensor autoencoder(const AutoencoderShape& shape, Weights& weights, const at::Tensor& x) {
    constexpr std::int64_t filters = 6;
    const at::Tensor image = x.view({-1, 1, shape.height, shape.width});
    const at::Tensor small = convolved(weights, convolved(weights, image, filters, 1).relu(), filters, 2).relu();
    const at::Tensor code = weights.linear(small.flatten(1), shape.code);
    const at::Tensor unfolded = weights.linear(code, small[0].numel()).view(small.sizes()).relu();
    const at::Tensor rebuilt = convolved(weights, at::upsample_nearest2d(unfolded, {shape.height, shape.width}), 1, 1);
    return at::cat({rebuilt.flatten(1), code}, 1);
}

} // namespace

std::unique_ptr<TorchNetwork> makeNetwork(const SeriesShape& shape) {
    return networkOf(shape.zones * (shape.window * shape.channels + shape.covariates), shape.zones,
                     [shape](Weights& weights, const at::Tensor& x) {
                         return (shape.published ? published : compact)(shape, weights, x);
                     });
}

std::unique_ptr<TorchNetwork> makeNetwork(const AutoencoderShape& shape) {
    const int cells = shape.height * shape.width;
    return networkOf(cells, cells + shape.code,
                     [shape](Weights& weights, const at::Tensor& x) { return autoencoder(shape, weights, x); });
}

} // namespace wayfold
