#pragma once

#include "engine/project/stored_result.h"

#include <memory>

namespace wayfold {

class ProjectLock;

/// The newest version of the project file.
inline constexpr int projectFormat = 2;

struct ProjectRun {
    std::string name;
    /// As it was when the run started, with the data that it read.
    Study study;
    Imports imports;
    /// Null after openProject(), which sets `stored` instead. openResult() serves both.
    std::shared_ptr<const Result> result;
    /// ISO 8601, in UTC.
    std::string finished;
    double seconds = 0;
    std::shared_ptr<const StoredResult> stored;

    /// Decodes it if need be. Throws InputError when it is damaged.
    std::shared_ptr<const Result> openResult(const Progress& progress = Progress()) const;
    /// Null while it has not been decoded.
    std::shared_ptr<const Result> resultIfOpen() const;
    /// Nothing for a run of format 1 that has not been decoded.
    std::optional<RunOutline> outline() const;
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
    /// The size and time that the file of `origin` had then.
    std::string originStamp;

    /// By its name, or its number through all studies from 1; the latest for an empty name. Throws InputError.
    const ProjectRun& findRun(const std::string& name) const;
};

bool isProject(const Path& file);

/// Runs a study on an import of its data, in which the names of `kept` stand for those copies.
ProjectRun runAndKeep(const Study& study, const FileStore& store, const Imports& kept, RunContext context);

/// "Run 4", where the others have the numbers up to 3.
std::string nextRunName(const std::vector<ProjectRun>& others);

/// What a save does with a file of an earlier format that it replaces.
enum class EarlierFormat : std::uint8_t { Keep, Discard };

/// Writes a new file and puts it in the old one's place, so that a failure or a crash leaves the old one whole. Returns
/// where it has kept an old file of an earlier format; empty when there was none. Throws InputError.
Path saveProject(const Project& project, const ProjectLock& lock, const Progress& progress = Progress(),
                 EarlierFormat earlier = EarlierFormat::Keep);
/// The sentence that tells the user of such a file.
std::string describeKeptFile(const Path& kept);

/// Reads the studies and their data, and leaves each run's result and models to be decoded when they are first used.
/// It never changes the file. Throws InputError for a damaged or a newer file.
Project openProject(const Path& file, const Progress& progress = Progress());
/// The same, with every `result` and its models decoded.
Project loadProject(const Path& file, const Progress& progress = Progress());

} // namespace wayfold
