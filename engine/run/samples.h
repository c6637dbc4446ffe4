#pragma once

#include "engine/study/sample.h"

namespace wayfold {

/// Throws InputError for an unknown kind.
SampleStudy makeSample(const std::string& kind);
/// Writes the data and the study file, and returns the study file.
Path writeSample(const std::string& kind, const Path& folder);

} // namespace wayfold
