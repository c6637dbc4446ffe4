#include "engine/learn/choice/monotone_network.h"

#include <algorithm>
#include <limits>
#include <set>

namespace wayfold {

MonotoneLayout::MonotoneLayout(const Dataset& data, const std::vector<int>& hidden) {
    const std::vector<int> owners = data.choice.ownersOf(data.features.cols());
    const std::vector<int> directions = data.choice.directionsOf(data.features.cols());
    std::set<int> directed;
    std::vector<Unit>& inputs = layers_.emplace_back(owners.size());
    for (const int k : rowsWhere(std::ssize(owners), [&](int k) { return directions[k] != 0; })) {
        inputs[k] = {owners[k], directions[k]};
        directed.insert(owners[k]);
    }
    hasDirections_ = !directed.empty();

    constexpr int fewestOwnUnits = 3;
    for (const int width : hidden) {
        std::vector<Unit>& units = layers_.emplace_back(hasDirections_ ? (width + 1) / 2 : width);
        for (const int owner : directed)
            units.insert(units.end(), std::max(fewestOwnUnits, width / static_cast<int>(directed.size())), {owner});
    }
    layers_.push_back(transformed(allRows(data.choice.available.cols()), [](int j) { return Unit{j}; }));
}

std::vector<int> MonotoneLayout::hiddenSizes() const {
    std::vector<int> sizes;
    for (std::size_t layer = 1; layer + 1 < layers_.size(); ++layer)
        sizes.push_back(static_cast<int>(layers_[layer].size()));
    return sizes;
}

ParameterBounds MonotoneLayout::bounds() const {
    if (!hasDirections_)
        return {};
    constexpr float any = std::numeric_limits<float>::infinity();
    std::vector<float> least;
    std::vector<float> most;
    for (std::size_t layer = 1; layer < layers_.size(); ++layer) {
        for (const Unit& to : layers_[layer]) {
            for (const Unit& from : layers_[layer - 1]) {
                const auto allows = [&](int sign) {
                    return from.owner < 0 || (from.owner == to.owner && from.direction == sign);
                };
                least.push_back(allows(-1) ? -any : 0);
                most.push_back(allows(1) ? any : 0);
            }
        }
        least.insert(least.end(), layers_[layer].size(), -any); // The biases.
        most.insert(most.end(), layers_[layer].size(), any);
    }
    return {Eigen::Map<FloatVector>(least.data(), std::ssize(least)),
            Eigen::Map<FloatVector>(most.data(), std::ssize(most))};
}

} // namespace wayfold
