#include "engine/torch/functional_network.h"

#include <ATen/CPUGeneratorImpl.h>
#include <ATen/Parallel.h>
#include <ATen/ops/batch_norm.h>
#include <ATen/ops/cat.h>
#include <ATen/ops/from_blob.h>
#include <ATen/ops/linear.h>
#include <ATen/ops/zeros.h>
#include <c10/core/InferenceMode.h>

namespace wayfold {
namespace {

class FunctionalNetwork : public TorchNetwork {
public:
    FunctionalNetwork(int inputs, int outputs, Forward forward)
        : inputs_(inputs), outputs_(outputs), forward_(std::move(forward)) {}

    int inputs() const override { return inputs_; }
    int outputs() const override { return outputs_; }

    std::vector<float> initialState(const std::function<float()>& uniform) const override {
        const c10::InferenceMode inference;
        Weights weights(uniform);
        forward_(weights, at::zeros({1, inputs_}));
        return weights.takeDrawn();
    }

    // LibTorch has no read-only tensors; nothing writes to the inputs, or to the state outside training.
    void predict(const float* state, const float* x, int rows, float* outputs) const override {
        const c10::InferenceMode inference;
        Weights weights(const_cast<float*>(state), false);
        at::from_blob(outputs, {rows, outputs_})
            .copy_(forward_(weights, at::from_blob(const_cast<float*>(x), {rows, inputs_})));
    }

    void differentiate(float* state, const float* x, int rows, const Slope& slope, float* gradient) const override {
        Weights weights(state, true);
        const at::Tensor outputs = forward_(weights, at::from_blob(const_cast<float*>(x), {rows, inputs_}));
        const at::Tensor slopes = outputs.detach().clone(at::MemoryFormat::Contiguous);
        slope(slopes.data_ptr<float>());
        weights.backward(outputs, slopes, state, gradient);
    }

private:
    int inputs_;
    int outputs_;
    Forward forward_;
};

class Backend : public TorchBackend {
public:
    void useThreads(int threads) const override {
        if (at::get_num_threads() != threads)
            at::set_num_threads(threads);
    }
    std::unique_ptr<TorchNetwork> make(const TabNetShape& shape) const override { return makeNetwork(shape); }
    std::unique_ptr<TorchNetwork> make(const CnnShape& shape) const override { return makeNetwork(shape); }
    std::unique_ptr<TorchNetwork> make(const SeriesShape& shape) const override { return makeNetwork(shape); }
    std::unique_ptr<TorchNetwork> make(const AutoencoderShape& shape) const override { return makeNetwork(shape); }
    ImageEncoder imageEncoder(const std::string& torchScript, int side) const override {
        return loadImageEncoder(torchScript, side);
    }
};

} // namespace

at::Tensor Weights::view(at::IntArrayRef shape, double spread, double centre) {
    const std::int64_t size = c10::multiply_integers(shape);
    if (!uniform_)
        return at::from_blob(std::exchange(next_, next_ + size), shape);
    for (std::int64_t i = 0; i < size; ++i)
        drawn_.push_back(static_cast<float>(centre + spread * (*uniform_)()));
    return at::from_blob(&*(drawn_.end() - size), shape).clone();
}

at::Tensor Weights::take(at::IntArrayRef shape, double spread, double centre) {
    at::Tensor tensor = view(shape, spread, centre);
    if (training_)
        learned_.push_back(tensor.requires_grad_());
    return tensor;
}

at::Tensor Weights::linear(const at::Tensor& x, std::int64_t outputs, bool bias) {
    const double spread = 1 / std::sqrt(static_cast<double>(x.size(-1)));
    const at::Tensor matrix = take({outputs, x.size(-1)}, spread);
    return at::linear(x, matrix, bias ? take({outputs}, spread) : at::Tensor());
}

at::Tensor Weights::batchNorm(const at::Tensor& x, double momentum, std::int64_t groupRows) {
    const at::Tensor scale = take({x.size(1)}, 0, 1);
    const at::Tensor shift = take({x.size(1)}, 0);
    const at::Tensor mean = view({x.size(1)}, 0, 0);
    const at::Tensor variance = view({x.size(1)}, 0, 1);
    const auto normalised = [&](const at::Tensor& rows) {
        // The few rows left at the end of an epoch have no statistics worth using.
        return at::batch_norm(rows, scale, shift, mean, variance, training_ && rows.size(0) > 3, momentum, 1e-5, false);
    };
    if (!training_ || x.size(0) <= groupRows)
        return normalised(x);
    std::vector<at::Tensor> groups = x.chunk((x.size(0) + groupRows - 1) / groupRows);
    for (at::Tensor& group : groups)
        group = normalised(group);
    return at::cat(groups);
}

at::Tensor Weights::dropout(const at::Tensor& x, double share) {
    if (!training_)
        return x;
    const at::Tensor& latest = learned_.back();
    const std::size_t seed = std::hash<std::string_view>()(
        {static_cast<const char*>(latest.data_ptr()), std::min<std::size_t>(latest.nbytes(), 4096)});
    return x.mul(at::zeros(x.sizes()).bernoulli_(1 - share, at::detail::createCPUGenerator(seed)).div_(1 - share));
}

void Weights::backward(const at::Tensor& outputs, const at::Tensor& slopes, const float* state, float* gradient) const {
    at::Tensor total = outputs.mul(slopes).sum();
    for (const at::Tensor& penalty : penalties_)
        total = total.add(penalty);
    total.backward();
    std::fill(gradient, gradient + (next_ - state), 0.0F);
    for (const at::Tensor& tensor : learned_)
        if (tensor.grad().defined())
            std::copy_n(tensor.grad().contiguous().data_ptr<float>(), tensor.numel(),
                        gradient + (tensor.data_ptr<float>() - state));
}

std::unique_ptr<TorchNetwork> networkOf(int inputs, int outputs, Forward forward) {
    return std::make_unique<FunctionalNetwork>(inputs, outputs, std::move(forward));
}

extern "C" const TorchBackend* wayfoldTorchBackend() {
    static const Backend backend;
    return &backend;
}

} // namespace wayfold
