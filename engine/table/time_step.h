#pragma once

#include <string>

namespace wayfold {

/// Of a step such as "15min", "1h" or "1d". Throws InputError that blames `field`.
double secondsOfStep(const std::string& step, const std::string& field);

} // namespace wayfold
