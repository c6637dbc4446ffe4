#pragma once

#include "engine/core/parameters.h"
#include "engine/series/time_axis.h"

namespace wayfold {

/// The key `ahead`: a number of steps, or a span such as "4w".
void describeAhead(Binder& binder, Value& ahead);

/// The steps that it takes to cover `ahead` from the step `first` on. Throws InputError that blames `field`.
int stepsAhead(const Value& ahead, const TimeAxis& axis, Step first, const std::string& field);

} // namespace wayfold
