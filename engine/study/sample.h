#pragma once

#include "engine/study/study.h"
#include "engine/table/table.h"

#include <map>

namespace wayfold {

/// Simulated data with the study that goes with them.
struct SampleStudy {
    /// The name of the data file that the study refers to.
    std::string file;
    Table table;
    Study study;
    /// Further files that it refers to, by name.
    std::map<std::string, std::string> sideFiles;
    /// Empty for the sample that has the name of its kind.
    std::string name;
};

/// Writes the data and the study file, and returns the study file.
Path writeSample(const SampleStudy& sample, const Path& folder);

} // namespace wayfold
