#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// As KindDescription::preset().
Settings sharePreset(Preset preset, const Study& study);
/// As KindDescription::givenNames().
std::vector<GivenName> shareGivenNames(const Study& study);

} // namespace wayfold
