#pragma once

#include "engine/core/step_length.h"
#include "engine/study/description.h"

namespace wayfold {

/// The models and ensembles of a preset for a forecast ahead in such steps. There is no published lineup, so that one
/// is the classical methods alone.
Settings aheadPreset(Preset preset, StepLength step);

inline const std::string aheadBaseline = "last_season";
/// The further naive baselines that a forecast ahead is held against.
std::vector<Settings> aheadBaselines(const Study& study);

} // namespace wayfold
