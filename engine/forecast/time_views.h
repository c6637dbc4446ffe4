#pragma once

#include "engine/regression/regression_report.h"

namespace wayfold {

/// Adds the segments `horizon:H`, each of the `stride` horizons up to H.
void addHorizonSegments(const Dataset& data, std::vector<Segment>& segments, int stride = 1);

/// Without points yet.
Series lineOfModel(const RegressionRun& run, const std::string& name);

/// Error and coverage against the horizon, where there are several.
void addHorizonViews(const RegressionRun& run, const std::string& metric, Result& result, int stride = 1);

/// The scores at each origin, where there are several.
void addOriginViews(const RegressionRun& run, const std::string& metric, Result& result);

/// The scores on holidays and events, where the judged rows have any.
void addHolidayTable(const RegressionRun& run, const std::string& metric, Result& result);

/// The last two, and the warning of a new level.
void addCalendarViews(const RegressionRun& run, const std::string& metric, Result& result);

/// The table of intervals, and that of all predictions under this id.
void addPredictionTables(const RegressionRun& run, const std::string& id, Result& result);

/// What every such study ends with: the views of ensembles and searched settings, intervals, predictions and scores.
void addClosingViews(const RegressionRun& run, Result& result);

/// A warning when the mean target of the latest week of `present` lies well outside that of all training weeks; empty
/// otherwise.
std::string warningOfNewLevel(const RegressionData& known, const Fold& fold, const RegressionData& present);

} // namespace wayfold
