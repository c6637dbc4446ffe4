#pragma once

#include "engine/core/progress.h"
#include "engine/sources/hdf5_file.h"
#include <span>

namespace wayfold {

/// Builds an OMX file of square matrices in memory, packed with zlib.
class OmxWriter {
public:
    struct Cell {
        int row = 0;
        int column = 0;
        double value = 0;
    };

    enum class Precision : std::uint8_t { Double, Single };
    /// Matrices are packed in chunks of this many rows.
    static constexpr int rowsOfAChunk = 16;

    explicit OmxWriter(int zones, Precision precision = Precision::Double);

    /// An id for each zone. They are stored as whole numbers where all are, which most planning programs need.
    void addLookup(const std::string& name, const Strings& ids);
    /// `cells` are given row by row.
    void add(const std::string& name, const Numbers& cells);
    /// Cells at one place are summed, and all others are 0. The whole matrix is never held unpacked.
    void addSparse(const std::string& name, std::vector<Cell> cells, const Progress& progress = Progress());

    /// The bytes of one chunk, from up to `rowsOfAChunk` whole rows. Several threads may call this.
    std::string packed(std::span<const double> cells) const;
    /// From the packed() chunks, in the order of the rows. An empty one reads as 0.
    void addPacked(const std::string& name, const Strings& chunks);
    std::string bytes() const;

private:
    Hdf5Handle newMatrix(const std::string& name) const;

    int zones_;
    Precision precision_;
    Hdf5Handle file_;
    Hdf5Handle data_;
    Hdf5Handle lookups_;
};

/// The bytes of an OMX file of square matrices, each named and given row by row, over the zones 1, 2, 3…
std::string toOmx(const std::vector<std::pair<std::string, Numbers>>& matrices);

} // namespace wayfold
