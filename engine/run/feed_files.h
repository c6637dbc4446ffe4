#pragma once

#include "engine/core/progress.h"
#include "engine/study/guesses.h"

namespace wayfold {

/// Takes a timetable and its file of stops out of `files`, where there are other files beside it. Snapshots that fill
/// their folder are replaced by that folder, and a folder that holds a timetable with its records by its parts.
void setAsideFeedFiles(std::vector<Path>& files, SideFiles& sides, const Progress& progress);

} // namespace wayfold
