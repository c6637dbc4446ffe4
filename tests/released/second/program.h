#pragma once

#include "engine/run/run.h"

#include <cmath>
#include <stdexcept>

namespace outside {

inline void require(bool holds, const std::string& what) {
    if (!holds)
        throw std::runtime_error(what);
}

inline bool near(double one, double other, double tolerance = 1e-9) {
    return std::abs(one - other) <= tolerance;
}

/// Fits learners by themselves, on a history and rows that are built by hand.
void fitLearners();
/// Exports a result that is built by hand.
void exportOwnResult(const wayfold::Result& real, const wayfold::Path& folder);

} // namespace outside
