#pragma once

#include "engine/core/archive.h"
#include "engine/core/numbers.h"

namespace wayfold {

/// Who neighbours whom. Links go both ways, and no node links to itself.
struct Graph {
    /// For each node, in rising order.
    std::vector<Rows> neighbours;
    std::vector<Numbers> weights;

    Graph() = default;
    explicit Graph(std::size_t nodes) : neighbours(nodes), weights(nodes) {}

    int size() const { return static_cast<int>(neighbours.size()); }
    /// A repeated link keeps its larger weight.
    void link(int a, int b, double weight = 1);
    bool linked(int a, int b) const;
    int pairCount() const;
    /// Nodes without neighbours.
    Rows islands() const;
    /// Each node joins `parent[node]`; a negative parent leaves it out.
    Graph merged(const std::vector<int>& parent, int parents) const;

    void serialize(Archive& archive) { archive(neighbours, weights); }
};

} // namespace wayfold
