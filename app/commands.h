#pragma once

#include "engine/core/files.h"
#include "engine/core/text.h"

namespace wayfold {
class ProjectLock;
struct Project;
struct ProjectRun;
} // namespace wayfold

namespace wayfold::cli {

struct RunOptions {
    Path out;
    /// 0 for all cores.
    int threads = 0;
    Path cache;
    Path project;
    /// "I/N", from 1; empty for a whole run.
    std::string shard;
    /// Of a project, by name or number; empty for the latest.
    std::string run;
    /// What to explain: rows of predictions.csv from 1, by which model, and for which alternative.
    std::vector<int> rows;
    std::string model;
    std::string alternative;
    bool noPdf = false;
    bool letterPaper = false;
    bool trustModel = false;
    /// "brief" or "full"; empty for the study's own.
    std::string report;
    bool docx = false;
    bool xlsx = false;
    /// Of a board, on the local clock; empty for the end of the data.
    std::string moment;
};

// Progress and warnings go to standard error, and a summary to standard output. Bad input throws InputError.
void runCommand(const Path& study, const RunOptions& options);
void shardCommand(const Path& study, const RunOptions& options);
void inspectCommand(const Path& file);
void exportCommand(const Path& file, const RunOptions& options);
void predictCommand(const Path& file, const Strings& data, const RunOptions& options);
void updateCommand(const Path& file, const Strings& data, const RunOptions& options);

void explainCommand(const Path& file, const RunOptions& options);
void inspectProject(const Path& file);
/// To the study with the same settings, or else as a new one. Saves the project.
void addToProject(Project& project, ProjectRun run, const ProjectLock& lock);

} // namespace wayfold::cli
