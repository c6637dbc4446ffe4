#pragma once

#include "engine/core/numbers.h"

#include <span>
#include <string>

namespace wayfold {

/// How HDF5 has stored the chunks of a matrix of floating-point numbers, after its filters shuffle and deflate.
struct ChunkFormat {
    std::size_t rows = 0;
    std::size_t columns = 0;
    bool isSingle = false;
    bool isShuffled = true;

    std::size_t bytesOfACell() const { return isSingle ? sizeof(float) : sizeof(double); }
};

/// Zeros fill the chunk up. The format must be a shuffled one.
std::string packChunk(std::span<const double> cells, const ChunkFormat& format);

/// Some rows of a matrix as they lie in the file. Unpacking them here is faster than in HDF5, and needs no lock.
struct PackedRows {
    struct Chunk {
        std::size_t firstRow = 0;
        std::size_t firstColumn = 0;
        std::string bytes;
    };

    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t width = 0;
    ChunkFormat format;
    std::vector<Chunk> chunks;

    /// Row by row; empty where a chunk is damaged.
    Numbers unpacked() const;
};

} // namespace wayfold
