#pragma once

#include "engine/fitting/fitting.h"

namespace wayfold {

/// Adds weights.csv for every ensemble, and a figure for each whose weights vary. `bands` are shaded in it.
void addWeightCurves(const Dataset& data, const Contenders& contenders, const std::vector<Band>& bands, Result& result);

} // namespace wayfold
