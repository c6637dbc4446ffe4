#pragma once

#include "engine/run/run.h"

namespace wayfold {

/// The keys of the study's tables that name a file, such as "delay.weather".
Strings sideKeys(const Study& study);

/// All that it names: its data, its side tables and its joins.
Strings fileNamesOf(const Study& study);

/// The files that some of a study's names stand for: their `copies` where there are any, and else those on disk.
std::vector<Path> filesOf(const Study& study, const Strings& names, const FileCopies& copies);
std::vector<Path> filesOfTimetables(const Study& study, const FileCopies& copies);
/// A name of the study as `FileCopies` knows it.
std::string placeOf(const Study& study, const std::string& name);

/// Fills the side tables and layers of `data`.
void readSideTables(const Study& study, const RunContext& context, StudyData& data, std::vector<SourceFile>& sources,
                    Health& health);

} // namespace wayfold
