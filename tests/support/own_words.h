#pragma once

#include "engine/study/sample.h"

namespace wayfold::test {

/// A market whose modes are called like samples, models and settings: train, test, mean, gate, last_shares and
/// max_depth. Its models are called `deep` and `pivot`, like those of presets.
SampleStudy marketOfOwnWords();

} // namespace wayfold::test
