#pragma once

#include "engine/core/matrix.h"

#include <algorithm>

namespace wayfold {

/// Beyond this many, forms, tables and figures do not give each alternative a column of its own.
inline constexpr std::size_t mostAlternativesSideBySide = 10;

/// The alternatives with the largest `sizes`, as many as fit side by side, in their own order.
inline Rows largestAmong(const Vector& sizes) {
    Rows shown = risingOrder(toNumbers(-sizes));
    shown.resize(std::min(shown.size(), mostAlternativesSideBySide));
    std::ranges::sort(shown);
    return shown;
}

} // namespace wayfold
