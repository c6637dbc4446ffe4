#pragma once

#include "engine/project/project.h"
#include "engine/run/samples.h"

namespace wayfold::test {

/// A small sample with one quick model.
SampleStudy quickSample(const std::string& kind);

/// An entry of [[models]] or [[ensembles]] whose settings make it small. `key` is "learner" or "method".
Value quickEntry(const std::string& key, const std::string& id, const Parameters& parameters);

/// The quick sample with every learner and ensemble of the kind, set to be small. Regressors are left to the delay
/// study.
SampleStudy everyModelSample(const std::string& kind);

/// Runs the sample from files in `folder`, and adds it to the project.
void addRun(Project& project, const SampleStudy& sample, const Path& folder);

/// The largest difference (relative, above 1) between what a run's models predict for its own data now and what it
/// recorded, over the recorded rows. Infinite when a model or a row is absent.
double driftOf(const Project& project, const ProjectRun& run);

/// As XLSX or ODS, by the file's name. Columns of dates become cells of dates.
void writeWorkbook(const Table& table, const Path& file, const std::string& coverNote = {});
/// A zip file of these names and contents.
void writeZip(const std::map<std::string, std::string>& entries, const Path& file);
/// A zip or gzip file, by its name.
void writePacked(const std::string& bytes, const Path& file);

} // namespace wayfold::test
