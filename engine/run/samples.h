#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// Of a kind of study, "survey", "region" or "ridership". Throws InputError for any other name.
SampleStudy makeSample(const std::string& kind);
/// Writes the data and the study file, and returns the study file.
Path writeSample(const std::string& kind, const Path& folder);

} // namespace wayfold
