#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// AIC and BIC.
double akaikeOf(const Likelihood& fit);
double schwarzOf(const Likelihood& fit);

/// Adds estimates.csv and the fit statistics of the models that were fitted by maximum likelihood.
void addEstimateTables(Result& result, bool clustered);
/// The same where robust errors are clustered by so many `groups`, so that p is from t(groups − 1); 0 for none.
void addEstimateTablesOfGroups(Result& result, int groups);

} // namespace wayfold
