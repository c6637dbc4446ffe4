#pragma once

#include "engine/views/recommendation.h"

namespace wayfold {

/// Warns when the model has lost nearly none of what the baseline loses, and names the input that it rests on.
void warnOfGiveaway(const ScoreBook& book, const std::string& metric, const Recommendation& choice, Result& result);

} // namespace wayfold
