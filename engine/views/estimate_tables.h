#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// Adds estimates.csv and the fit statistics of the models that were fitted by maximum likelihood.
void addEstimateTables(Result& result, bool clustered);

} // namespace wayfold
