#pragma once

#include "engine/core/numbers.h"

namespace wayfold {

/// Ten segments of a column, numbered from 1.
class Deciles {
public:
    static constexpr int count = 10;

    explicit Deciles(const Numbers& values);
    /// Each value stands as often as its count says.
    Deciles(const Numbers& values, const Numbers& counts);

    /// A value on a cut belongs to the lower segment.
    int segmentOf(double value) const;
    double lowerEdge(int segment) const { return edges_[segment - 1]; }
    double upperEdge(int segment) const { return edges_[segment]; }

private:
    /// The minimum, nine cuts and the maximum.
    Numbers edges_;
};

} // namespace wayfold
