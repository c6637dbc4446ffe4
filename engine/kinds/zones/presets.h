#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// As KindDescription::preset().
Settings zonePreset(Preset preset, const Study& study);
/// As KindDescription::givenNames().
std::vector<GivenName> zoneGivenNames();

} // namespace wayfold
