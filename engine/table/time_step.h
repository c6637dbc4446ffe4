#pragma once

#include "engine/core/step_length.h"

namespace wayfold {

/// Of a step such as "15min", "1d" or "1mo". Throws InputError that blames `field`.
StepLength lengthOfStep(const std::string& step, const std::string& field);
/// The same where steps must have a fixed length, which months have not.
double secondsOfStep(const std::string& step, const std::string& field);

} // namespace wayfold
