#pragma once

#include "engine/core/matrix.h"

#include <functional>

namespace wayfold {

/// A prediction in which some inputs have the row's own values, and the others those of a reference.
struct Mixture {
    std::vector<bool> isOwn;
    int reference = 0;
};

/// start + Σ amounts is the prediction with every input its own.
struct ShapleyValues {
    double start = 0;
    Numbers amounts;
};

/// Gives the inputs their own values one by one, in a random order and in its reverse for each of the `references`, and
/// averages what each adds (Štrumbelj and Kononenko, 2014). `predict` gives one value for each mixture.
ShapleyValues sampledShapley(int inputs, int references, std::uint64_t seed,
                             const std::function<Vector(const std::vector<Mixture>&)>& predict);

} // namespace wayfold
