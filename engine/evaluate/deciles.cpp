#include "engine/evaluate/deciles.h"

#include <algorithm>

namespace wayfold {

Deciles::Deciles(const Numbers& values) {
    const Numbers rising = sorted(values);
    for (int cut = 0; cut <= count; ++cut)
        edges_.push_back(quantileOfSorted(rising, static_cast<double>(cut) / count));
}

int Deciles::segmentOf(double value) const {
    return static_cast<int>(std::lower_bound(edges_.begin() + 1, edges_.end() - 1, value) - edges_.begin());
}

} // namespace wayfold
