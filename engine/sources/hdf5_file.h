#pragma once

#include "engine/core/files.h"
#include "engine/core/numbers.h"
#include "engine/core/text.h"
#include "engine/sources/packed_chunks.h"

#include <cstdint>
#include <mutex>
#include <optional>

namespace wayfold {

/// For threads that share a file. HDF5 is not built for threads on every system.
std::unique_lock<std::mutex> lockHdf5();

/// Closes what HDF5 has opened. Invalid when that failed.
class Hdf5Handle {
public:
    explicit Hdf5Handle(std::int64_t id = -1) : id_(id) {}
    Hdf5Handle(Hdf5Handle&& other) noexcept;
    ~Hdf5Handle();

    std::int64_t id() const { return id_; }
    bool isValid() const { return id_ >= 0; }

private:
    std::int64_t id_;
};

class Hdf5Array {
public:
    explicit Hdf5Array(Hdf5Handle array) : array_(std::move(array)) {}

    /// Empty for what is no array.
    std::vector<std::size_t> shape() const;
    /// A number, as the array's own type would hold it; nothing when it is absent.
    std::optional<double> attribute(const char* name) const;
    /// Of a matrix, row by row; empty when they cannot be read.
    Numbers rows(std::size_t first, std::size_t count) const;
    /// The same, still packed; nothing where they are stored in a less usual way.
    std::optional<PackedRows> packedRows(std::size_t first, std::size_t count) const;
    /// Of a list of numbers or texts; empty when they cannot be read.
    Strings texts() const;

private:
    Hdf5Handle array_;
};

/// An HDF5 file, read from its bytes. Nothing in it can make the library open another file or load a plugin.
class Hdf5File {
public:
    /// Throws InputError.
    Hdf5File(std::string bytes, std::string name);

    /// In a group at the top, by name; none when it is absent.
    Strings namesIn(const std::string& group) const;
    /// Throws InputError for an external link, external storage or a virtual data set.
    Hdf5Array array(const std::string& group, const std::string& name) const;

private:
    /// Invalid when it is absent.
    Hdf5Handle open(const std::string& path) const;
    [[noreturn]] void refuseOutside(const std::string& path) const;

    std::string name_;
    Hdf5Handle file_;
};

} // namespace wayfold
