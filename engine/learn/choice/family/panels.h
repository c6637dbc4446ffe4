#pragma once

#include "engine/learn/dataset.h"

namespace wayfold {

/// The rows of choices, in an order that puts those of a person together, and the persons of a group.
struct Panels {
    /// The person is the data's own, or else the group, or else the row. Both come in order of first appearance.
    explicit Panels(const Dataset& data);

    Rows order;
    /// Positions in `order`, each with one more at the end. A cluster is what robust errors take as independent.
    std::vector<int> personStarts;
    std::vector<int> clusterStarts;

    int persons() const { return static_cast<int>(personStarts.size()) - 1; }
};

} // namespace wayfold
