#include "engine/core/graph.h"

#include <algorithm>

namespace wayfold {

void Graph::link(int a, int b, double weight) {
    if (a == b || a < 0 || b < 0)
        return;
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
        Rows& own = neighbours[from];
        const auto place = std::lower_bound(own.begin(), own.end(), to) - own.begin();
        if (place == std::ssize(own) || own[place] != to) {
            own.insert(own.begin() + place, to);
            weights[from].insert(weights[from].begin() + place, weight);
        }
        weights[from][place] = std::max(weights[from][place], weight);
    }
}

bool Graph::linked(int a, int b) const {
    return std::binary_search(neighbours[a].begin(), neighbours[a].end(), b);
}

int Graph::pairCount() const {
    std::size_t ends = 0;
    for (const Rows& own : neighbours)
        ends += own.size();
    return static_cast<int>(ends / 2);
}

Rows Graph::islands() const {
    return rowsWhere(size(), [this](int node) { return neighbours[node].empty(); });
}

Graph Graph::merged(const std::vector<int>& parent, int parents) const {
    Graph coarse(parents);
    for (int node = 0; node < size(); ++node)
        for (std::size_t i = 0; i < neighbours[node].size(); ++i)
            coarse.link(parent[node], parent[neighbours[node][i]], weights[node][i]);
    return coarse;
}

} // namespace wayfold
