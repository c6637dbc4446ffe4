#pragma once

#include "app/commands.h"
#include "engine/core/progress.h"
#include "engine/fitting/standing.h"
#include "engine/result/result.h"
#include "engine/run/study_data.h"

#include <memory>

namespace wayfold::cli {

/// In aligned columns, to standard output.
void print(const ResultTable& table);

/// A line for each new stage, and for each further tenth within one.
Progress progressOnStandardError(Progress::Watcher watcher = {});
/// Among the lines of the progress.
void printStanding(const Standing& standing);

/// Writes the report and the CSV files, and prints the warnings, the answer and the leaderboard. The logo may be among
/// the `copies`.
void writeResult(const std::shared_ptr<const Result>& result, const RunOptions& options, const FileCopies& copies = {});

/// The same for the summary of a prediction: its tables, and where it has an answer, that with a brief report.
void writeSummary(const std::shared_ptr<const Result>& summary, RunOptions options, const FileCopies& copies);

} // namespace wayfold::cli
