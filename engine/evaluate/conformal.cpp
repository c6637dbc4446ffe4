#include "engine/evaluate/conformal.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

double conformalHalfWidth(Numbers absoluteErrors, double level) {
    const auto rank =
        static_cast<std::ptrdiff_t>(std::ceil(static_cast<double>(absoluteErrors.size() + 1) * level - 1e-9));
    if (rank < 1 || rank > std::ssize(absoluteErrors))
        return missing;
    std::nth_element(absoluteErrors.begin(), absoluteErrors.begin() + rank - 1, absoluteErrors.end());
    return absoluteErrors[rank - 1];
}

} // namespace wayfold
