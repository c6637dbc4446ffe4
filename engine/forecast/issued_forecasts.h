#pragma once

#include "engine/result/result.h"

namespace wayfold {

struct History;

/// As Routine::issued(), for a study of series. One of pairs gives the forecasts of its origins.
Table issuedForecastsOf(const Result& run);

/// As Routine::checked(), for forecasts at fixed horizons. Of several, it takes the shortest.
Table checkedSeriesOf(const Result& run, const Table& predictions);

/// As Routine::observed(). `key` names the column of the series.
Table observedIn(const History& history, const std::string& key, const std::string& since);

} // namespace wayfold
