#pragma once

#include "engine/learn/neural/torch_backend.h"

#include <ATen/core/Tensor.h>

namespace wayfold {

/// Hands out a network's tensors as consecutive views of its state, in the order that they are asked for.
class Weights {
public:
    /// Over an existing state.
    Weights(float* state, bool training) : next_(state), training_(training) {}
    /// Draws a new state.
    explicit Weights(const std::function<float()>& uniform) : uniform_(&uniform) {}

    bool training() const { return training_; }
    /// Starts uniform within `centre` ± `spread`.
    at::Tensor take(at::IntArrayRef shape, double spread, double centre = 0);
    at::Tensor linear(const at::Tensor& x, std::int64_t outputs, bool bias = true);
    /// Normalises over at most `groupRows` rows at a time while training.
    at::Tensor batchNorm(const at::Tensor& x, double momentum, std::int64_t groupRows);
    /// The mask is seeded by the weights, which differ at every step, so training repeats exactly on any thread.
    at::Tensor dropout(const at::Tensor& x, double share);
    /// Joins the loss.
    void addPenalty(const at::Tensor& penalty) { penalties_.push_back(penalty); }

    std::vector<float> takeDrawn() { return std::move(drawn_); }
    /// `state` is the start of the state that this object was given.
    void backward(const at::Tensor& outputs, const at::Tensor& slopes, const float* state, float* gradient) const;

private:
    at::Tensor view(at::IntArrayRef shape, double spread, double centre);

    const std::function<float()>* uniform_ = nullptr;
    std::vector<float> drawn_;
    float* next_ = nullptr;
    bool training_ = false;
    std::vector<at::Tensor> learned_;
    std::vector<at::Tensor> penalties_;
};

/// From rows × inputs to rows × outputs.
using Forward = std::function<at::Tensor(Weights&, const at::Tensor&)>;

std::unique_ptr<TorchNetwork> networkOf(int inputs, int outputs, Forward forward);

std::unique_ptr<TorchNetwork> makeNetwork(const TabNetShape& shape);
std::unique_ptr<TorchNetwork> makeNetwork(const CnnShape& shape);
std::unique_ptr<TorchNetwork> makeNetwork(const SeriesShape& shape);
std::unique_ptr<TorchNetwork> makeNetwork(const AutoencoderShape& shape);
ImageEncoder loadImageEncoder(const std::string& torchScript, int side);

} // namespace wayfold
