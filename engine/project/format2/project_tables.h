#pragma once

#include "engine/project/database.h"
#include "engine/project/format2/fields.h"
#include "engine/project/project.h"

namespace wayfold::format2 {

void createTables(const Database& database);

/// Into an empty database, with file names relative to `folder`.
void writeProject(const Project& project, const Database& database, const Path& folder, const Progress& progress);

/// `folder` holds the file. Throws InputError.
Project readProject(const Database& database, const Path& folder, const Progress& progress);

/// The column `outline` of a run: what lists show, and the hashes of its fits' states.
struct StoredOutline {
    std::string verdict;
    Strings models;
    Strings states;
};

inline void describe(Fields& fields, StoredOutline& outline) {
    fields("verdict", outline.verdict);
    fields("models", outline.models);
    fields("states", outline.states);
}

} // namespace wayfold::format2
