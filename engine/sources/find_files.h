#pragma once

#include "engine/core/files.h"
#include "engine/core/text.h"

namespace wayfold {

/// The files that `patterns` name, relative to `folder`. A pattern is a file, a folder of data files, or has * and ?.
std::vector<Path> findFiles(const Strings& patterns, const Path& folder);

} // namespace wayfold
