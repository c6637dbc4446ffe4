#pragma once

#include "engine/core/files.h"
#include "engine/core/text.h"

namespace wayfold {

/// The size and time of a file, which change when it is written. Empty when it is not there.
std::string stampOf(const Path& file);

/// What an autosave says of itself without being opened.
struct Autosave {
    Path file;
    /// The project that it is a copy of; empty when that had no file.
    Path origin;
    /// The origin was written after this copy was made, so it may have work that the copy lacks.
    bool isOvertaken = false;
    /// The name of the origin, or else the title of the first study. Empty when neither can be read.
    std::string name;

    static Autosave at(const Path& file);
};

} // namespace wayfold
