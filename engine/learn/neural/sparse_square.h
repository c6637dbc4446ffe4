#pragma once

#include "engine/learn/neural/padded_layer.h"

namespace wayfold {

/// A square matrix with few entries, such as a graph's adjacency.
class SparseSquare {
public:
    struct Entry {
        int column = 0;
        float value = 0;
    };
    /// Row by row.
    using Entries = std::vector<std::vector<Entry>>;

    /// The three lists have one item for each entry.
    SparseSquare(int size, const std::vector<int>& rows, const std::vector<int>& columns,
                 const std::vector<float>& values);

    /// Multiplies each block of `size` rows of `blocks` from the left.
    void multiply(const PaddedRows& blocks, PaddedRows& products) const;

private:
    Entries rows_;
};

} // namespace wayfold
