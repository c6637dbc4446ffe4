#pragma once

#include "engine/studies/recipe.h"
#include "engine/studies/study_edits.h"

namespace wayfold {

/// Without a baseline column, the learners fit the value itself rather than its change.
Settings delayPreset(Preset preset, const Study& study, bool hasBaseline);

} // namespace wayfold
