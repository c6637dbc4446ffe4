#pragma once

#include "engine/studies/study.h"

namespace wayfold {

/// Throws InputError, with the line, for bad TOML, an unknown key or a value that does not suit its key.
Study parseStudy(std::string_view toml, const Path& folder = {});
Study loadStudy(const Path& file);
/// The keys that a part of a study file of this kind sets.
Settings presetOf(const std::string& kind, std::string_view toml);

std::string toToml(const Study& study);
/// File names are rewritten relative to `file`.
void saveStudy(const Study& study, const Path& file);

} // namespace wayfold
