#pragma once

#include "engine/core/progress.h"
#include "engine/core/text.h"
#include "engine/project/database.h"

namespace wayfold {

/// Deflated bytes, as the table `chunks` of a project holds them under their hash.
struct PackedBytes {
    std::string hash;
    Strings chunks;

    static PackedBytes of(std::string_view bytes, const Progress& progress);
    /// Has no chunks when the database lacks the hash.
    static PackedBytes read(const Database& database, const std::string& hash, const Progress& progress);

    void write(const Database& database) const;
    /// Throws InputError when the bytes do not have the hash.
    std::string unpacked(const Progress& progress) const;
};

/// Throws the InputError for a damaged project, unless it is `intact`.
void requireIntact(bool intact);

} // namespace wayfold
