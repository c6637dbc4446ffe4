#pragma once

#include "engine/project/database.h"
#include "engine/project/project.h"

namespace wayfold::format1 {

// Frozen: this folder says what format 1 was. It changes only to follow today's types.

/// `folder` holds the file. Throws InputError.
Project readProject(const Database& database, const Path& folder, const Progress& progress);

/// Its models are stand-ins. Throws InputError.
Result readResult(std::string_view bytes, const Study& study);

/// Format 1 did not store the names of a model's inputs. These are the ones that its release prepared for such a study,
/// as Dataset::withInputs() takes them. Empty where the study names them all itself.
Strings inputsOf(const Study& study);

} // namespace wayfold::format1
