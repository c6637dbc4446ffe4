#pragma once

#include "engine/core/progress.h"
#include "engine/study/study.h"

namespace wayfold {

/// A study of files that a user picked or dropped, each put where it belongs. An empty `kind` is guessed from the first
/// table. Throws InputError.
Study studyOfFiles(const std::vector<Path>& dropped, std::string kind, const Progress& progress = Progress());

} // namespace wayfold
