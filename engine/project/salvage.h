#pragma once

#include "engine/project/project.h"

namespace wayfold {

struct OpenedProject {
    Project project;
    /// Sentences that say that the file is damaged, and what is lost. Empty for a file that opened as it is.
    Strings damage;
};

/// As openProject(), but of a damaged file it gives all that can still be read. It never changes the file. Throws
/// InputError when no study is left.
OpenedProject openOrSalvage(const Path& file, const Progress& progress = Progress());
/// For saving over `file` afterwards. Throws InputError, with advice, for a damaged file of which a part is left.
Project openToExtend(const Path& file, const Progress& progress = Progress());

} // namespace wayfold
