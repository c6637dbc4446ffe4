#pragma once

#include "engine/project/project.h"

namespace wayfold {

/// Adds `files` to a study's data, moves its split forward and runs it. The run holds the track record of the forecasts
/// so far, of which `last` made the latest. Its study and imports are the updated ones, and `current` stays as it is.
/// Throws InputError.
ProjectRun runUpdate(const ProjectStudy& current, const ProjectRun& last, const std::vector<Path>& files,
                     const FileStore& store, const RunContext& context);

} // namespace wayfold
