#pragma once

#include <span>

// Passes over arrays in the widest instructions that the processor has. Eigen's own are those of the oldest.
namespace wayfold {

/// Of an Eigen matrix or a block of it without gaps.
auto spanOf(auto&& values) {
    return std::span(values.data(), values.size());
}

/// x becomes exp(max(x − shift, least)), for a `least` of −700 or more, or −87 in single precision. Returns the sum.
double exponentiate(std::span<double> values, double shift, double least);
float exponentiate(std::span<float> values, float shift, float least);
/// x becomes tanh(x + shift).
void squash(std::span<float> values, float shift);
/// Slopes by the `squashed` values become slopes by what went into them.
void passThroughTanh(std::span<float> slopes, const float* squashed);
/// A share becomes the standard normal value below which it lies.
void toNormalQuantiles(std::span<double> shares);

/// y = shift + factor × x.
void setScaled(std::span<double> y, double shift, double factor, std::span<const double> x);
double sumOfProducts(std::span<const double> a, std::span<const double> b);
double sumOfValues(std::span<const double> values);
float sumOfValues(std::span<const float> values);

/// One step of Adam, which also updates the running means of the gradient and of its square.
void stepByAdam(std::span<float> parameters, const float* gradient, float* means, float* squares, float rate);

} // namespace wayfold
