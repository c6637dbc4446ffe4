#pragma once

#include "engine/study/study.h"

namespace wayfold {

/// The keys as they stand, unchecked. Throws InputError, with the line, for bad TOML.
Settings settingsOfToml(std::string_view toml);

std::string toToml(const Study& study);
/// File names are rewritten relative to `file`.
void saveStudy(const Study& study, const Path& file);

} // namespace wayfold
