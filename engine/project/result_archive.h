#pragma once

#include "engine/studies/result.h"

namespace wayfold {

/// A result with its fitted models, but without its study. The layout is part of the project format, and so are the
/// models' own: a change to any of them needs a new format and a migration.
std::string resultToBytes(const Result& result);

/// Throws InputError.
Result resultFromBytes(std::string_view bytes, const Study& study);

} // namespace wayfold
