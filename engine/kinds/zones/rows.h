#pragma once

#include "engine/regression/regression_data.h"

namespace wayfold {

/// One row for each zone at each of the steps from `first` to before `end`, with lags, calendar and neighbours as
/// inputs. Gaps in the data get no row; steps beyond the data do, with 0 as their target.
RegressionData zoneRows(const std::shared_ptr<const History>& shared, const Strings& zoneIds, int first, int end);

} // namespace wayfold
