#pragma once

#include "engine/core/files.h"
#include "engine/core/text.h"

namespace wayfold {

/// The files that `patterns` name, relative to `folder`. A pattern is a file, a folder of data files, or has * and ?.
std::vector<Path> findFiles(const Strings& patterns, const Path& folder);

/// Each file's name, with as many of its folders as it takes to tell it from the others: "phone-a/track.gpx".
Strings distinctNames(const std::vector<Path>& files);

} // namespace wayfold
