#pragma once

#include "engine/core/progress.h"
#include "engine/sources/hdf5_file.h"
#include "engine/table/read_options.h"

namespace wayfold {

/// The matrices of an OMX file, which all have the same zones. Each function throws InputError.
class OmxFile {
public:
    /// `lookups` name the zones where the file has several. `needed` is the only matrix that will be read, or empty.
    OmxFile(std::string bytes, std::string name, const Strings& lookups, const std::string& needed = {});

    const Strings& matrices() const { return matrices_; }
    /// By a lookup, or else numbered from 1.
    const Strings& rowZones() const { return rowZones_; }
    const Strings& columnZones() const { return columnZones_; }

    bool hasLookup() const { return !lookup_.empty(); }
    /// The name of the lookup that names the zones; empty for none.
    const std::string& lookup() const { return lookup_; }
    /// Hands over a matrix in blocks of whole rows, each with the number of its first. Unknown cells are missing.
    void read(const std::string& matrix, const Progress& progress,
              const std::function<void(std::size_t, const Numbers&)>& take) const;
    /// Some whole rows of a matrix, in the same way. Several threads may call this.
    Numbers rows(const std::string& matrix, std::size_t first, std::size_t count) const;

private:
    Hdf5Array matrixNamed(const std::string& matrix) const;
    void nameZones(const std::vector<std::size_t>& shape, const Strings& wantedLookups);

    Hdf5File file_;
    std::string name_;
    Strings matrices_;
    Strings rowZones_;
    Strings columnZones_;
    std::string lookup_;
};

} // namespace wayfold
