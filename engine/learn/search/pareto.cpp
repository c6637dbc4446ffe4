#include "engine/learn/search/pareto.h"

#include <algorithm>

namespace wayfold {

bool dominates(const Numbers& a, const Numbers& b) {
    return a != b && std::equal(a.begin(), a.end(), b.begin(), std::less_equal());
}

Rows paretoOrder(const std::vector<Numbers>& losses) {
    if (losses.empty())
        return {};
    Numbers means(losses.size());
    for (std::size_t k = 0; k < losses.front().size(); ++k) {
        double best = infinity;
        for (const Numbers& one : losses)
            best = std::min(best, one[k]);
        for (std::size_t i = 0; i < losses.size(); ++i)
            means[i] += losses[i][k] == best ? 1 : losses[i][k] / std::max(best, 1e-100);
    }
    Rows order;
    for (Rows left = risingOrder(means); !left.empty();) {
        Rows behind;
        for (const int i : left)
            (std::any_of(left.begin(), left.end(), [&](int other) { return dominates(losses[other], losses[i]); })
                 ? behind
                 : order)
                .push_back(i);
        left = std::move(behind);
    }
    return order;
}

} // namespace wayfold
