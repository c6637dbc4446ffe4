#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// As KindDescription::preset().
Settings speedPreset(Preset preset, const Study& study);
/// As KindDescription::givenNames().
std::vector<GivenName> speedGivenNames(const Study& study);

} // namespace wayfold
