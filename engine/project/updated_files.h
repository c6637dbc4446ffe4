#pragma once

#include "engine/project/project.h"

namespace wayfold {

struct UpdatedFiles {
    /// With a further entry of [[data.updates]].
    Study study;
    Imports imports;
    /// The files of that entry, and its timetable.
    std::vector<Path> added;
};

/// Files that the study holds already are passed over. Where a new file has taken the place of an old one, the study
/// keeps its copy of that under another name. Throws InputError when nothing is new.
UpdatedFiles withUpdate(const ProjectStudy& current, std::vector<Path> files, const FileStore& store,
                        const Progress& progress);

} // namespace wayfold
