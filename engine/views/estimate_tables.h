#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// AIC and BIC.
double akaikeOf(const Likelihood& fit);
double schwarzOf(const Likelihood& fit);

/// Adds estimates.csv and the fit statistics of the models that were fitted by maximum likelihood.
void addEstimateTables(Result& result, bool clustered);

} // namespace wayfold
