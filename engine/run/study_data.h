#pragma once

#include "engine/run/run.h"

namespace wayfold {

/// The keys of the study's tables that name a file, such as "delay.weather".
Strings sideKeys(const Study& study);

/// The files that some of a study's names stand for: their `copies` where there are any, and else those on disk.
std::vector<Path> filesOf(const Study& study, const Strings& names, const FileCopies& copies);
/// A name of the study as `FileCopies` knows it.
std::string placeOf(const Study& study, const std::string& name);

/// Fills the side tables and layers of `data`.
void readSideTables(const Study& study, const RunContext& context, StudyData& data, std::vector<SourceFile>& sources,
                    Health& health);

/// The table as it was read, or the trips where it holds GPS fixes, which then go into `data`.
Table rowsToStudy(const Study& study, const Table& read, StudyData& data, Health& health, const Progress& progress);

/// Both of those, and then the derived columns and the filter.
StudyData studyDataOf(const Study& study, const Table& read, const RunContext& context,
                      std::vector<SourceFile>& sources, Health& health);

} // namespace wayfold
