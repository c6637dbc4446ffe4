#include "engine/evaluate/deciles.h"

#include <algorithm>
#include <numeric>

namespace wayfold {

Deciles::Deciles(const Numbers& values) {
    const Numbers rising = sorted(values);
    for (int cut = 0; cut <= count; ++cut)
        edges_.push_back(quantileOfSorted(rising, static_cast<double>(cut) / count));
}

Deciles::Deciles(const Numbers& values, const Numbers& counts) {
    const Rows order = risingOrder(values);
    Numbers reached = pick(counts, order);
    std::partial_sum(reached.begin(), reached.end(), reached.begin());
    for (int cut = 0; cut < count; ++cut)
        edges_.push_back(
            values[order[std::ranges::lower_bound(reached, reached.back() * cut / count) - reached.begin()]]);
    edges_.push_back(values[order.back()]);
}

int Deciles::segmentOf(double value) const {
    return static_cast<int>(std::lower_bound(edges_.begin() + 1, edges_.end() - 1, value) - edges_.begin());
}

} // namespace wayfold
