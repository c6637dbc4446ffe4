#pragma once

#include "engine/project/file_store.h"

#include <memory>

namespace wayfold {

class ProjectLock;

/// The newest version of the project file.
inline constexpr int projectFormat = 1;

struct ProjectRun {
    std::string name;
    /// As it was when the run started, with the data that it read.
    Study study;
    Imports imports;
    std::shared_ptr<const Result> result;
    /// ISO 8601, in UTC.
    std::string finished;
    double seconds = 0;
};

struct ProjectStudy {
    Study study;
    Imports imports;
    std::vector<ProjectRun> runs;
};

/// Studies with their data, runs, results and fitted models.
struct Project {
    /// Holds every import.
    std::shared_ptr<const FileStore> store = std::make_shared<const FileStore>();
    std::vector<ProjectStudy> studies;
    /// Of an autosave: the project that it is a copy of, if that has a file.
    std::string origin;

    /// By its name, or its number through all studies from 1; the latest for an empty name. Throws InputError.
    const ProjectRun& findRun(const std::string& name) const;
};

bool isProject(const Path& file);

/// Runs a study on an import of its data, in which the names of `kept` stand for those copies.
ProjectRun runAndKeep(const Study& study, const FileStore& store, const Imports& kept, RunContext context);

/// "Run 4", where the others have the numbers up to 3.
std::string nextRunName(const std::vector<ProjectRun>& others);

/// Writes a new file and puts it in the old one's place, so that a failure or a crash leaves the old one whole. Throws
/// InputError.
void saveProject(const Project& project, const ProjectLock& lock, const Progress& progress = Progress());

/// Throws InputError for a damaged or a newer file.
Project loadProject(const Path& file, const Progress& progress = Progress());

} // namespace wayfold
