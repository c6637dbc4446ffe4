#pragma once

#include "engine/run/recipe.h"
#include "engine/study/edits.h"
#include "engine/study/schema.h"
#include "engine/study/study_toml.h"

namespace wayfold {

// Each of these looks up the study's kind.

/// Throws InputError, with the line, for bad TOML, an unknown key or a value that does not suit its key.
Study parseStudy(std::string_view toml, const Path& folder = {});
Study loadStudy(const Path& file);
/// The keys that a part of a study file of this kind sets, checked in the same way.
Settings presetOf(const std::string& kind, std::string_view toml);

/// Throws InputError for an unknown kind, key, learner or method, a newer format, or a value that does not suit its
/// key. An unfinished study passes.
void checkSchema(const Study& study);

/// Replaces what the preset fixes.
void applyPreset(Study& study, Preset preset);
/// With its `preset` written out and the baseline among the models.
Study withAllModels(Study study);
/// withAllModels(), and every default written out.
Study resolved(const Study& study);

/// Those of "models", and of the models that its other sections imply.
Strings modelNames(const Study& study);
/// And then those of the ensembles.
Strings modelAndEnsembleNames(const Study& study);

/// Keeps `study` consistent after the user's edit of `before`: references follow what was renamed or removed, and the
/// kind fills in what the edit implies.
void followEdit(Study& study, const Study& before, const Table& table);

} // namespace wayfold
