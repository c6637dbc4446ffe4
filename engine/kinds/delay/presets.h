#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// As KindDescription::preset(). Without a baseline column, the learners fit the value itself rather than its change.
Settings delayPreset(Preset preset, const Study& study, bool hasBaseline);
/// As KindDescription::givenNames().
std::vector<GivenName> delayGivenNames();

} // namespace wayfold
