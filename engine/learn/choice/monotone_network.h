#pragma once

#include "engine/learn/dataset.h"
#include "engine/learn/neural/network_training.h"

namespace wayfold {

/// The layout of a network in which an attribute with a direction moves only its own alternative's utility, and only
/// that way. Each hidden layer has shared units, which see no such attribute, and units of each alternative that has
/// one. All paths through those keep their sign, and tanh rises, so the direction holds for any input.
class MonotoneLayout {
public:
    /// Without directions, all of the `hidden` units are shared.
    MonotoneLayout(const Dataset& data, const std::vector<int>& hidden);

    std::vector<int> hiddenSizes() const;
    /// In the order of DenseNetwork::parameters(). Empty without directions.
    ParameterBounds bounds() const;

private:
    struct Unit {
        /// The alternative that alone may depend on it; -1 for a shared one.
        int owner = -1;
        /// How the owner's utility follows it.
        int direction = 1;
    };

    /// From the inputs to the utilities.
    std::vector<std::vector<Unit>> layers_;
    bool hasDirections_ = false;
};

} // namespace wayfold
