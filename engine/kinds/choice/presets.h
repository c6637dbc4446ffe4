#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// The folds whose predictions teach a new gate.
inline constexpr int gateFolds = 3;

/// As KindDescription::preset().
Settings choicePreset(Preset preset, const Study& study);
/// As KindDescription::givenNames().
std::vector<GivenName> choiceGivenNames();

} // namespace wayfold
