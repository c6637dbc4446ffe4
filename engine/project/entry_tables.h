#pragma once

#include "engine/project/chunks.h"
#include "engine/project/project.h"

namespace wayfold {

// The tables `about` and `imports`, and the checksum of an entry, are the same in formats 1 and 2.

std::string checksumOf(const Strings& texts, const Imports& imports);

/// The data files of an entry, which it also puts into `store`. Their names are relative to `folder`.
Imports readImports(const Database& database, std::int64_t entry, const Path& folder, const FileStore& store,
                    const Progress& progress);

/// Reads the project's origin. Throws InputError when it lacks some of the entries that were saved.
void readAbout(const Database& database, Project& project);

} // namespace wayfold
