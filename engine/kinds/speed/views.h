#pragma once

#include "engine/forecast/outlook_views.h"
#include "engine/kinds/speed/plan.h"
#include "engine/regression/regression_report.h"

namespace wayfold {

/// Congested and free rows, and with several stations each of them.
std::vector<Segment> trafficSegments(const SpeedPlan& plan);
/// The leaderboard, the errors by state of traffic, and the stations.
void addErrorTables(const SpeedPlan& plan, const RegressionRun& run, Result& result);
/// The facts, the verdict and the paragraph on the method.
void addSpeedTexts(const SpeedPlan& plan, const ScoreBook& book, Result& result);
/// Actual against forecast, and the heatmaps of speeds and residuals.
void addSpeedFigures(const SpeedPlan& plan, const RegressionRun& run, Result& result);
/// Speed and volume through a typical day of one station, where the data have volumes and a whole day.
void addTypicalDay(const SpeedPlan& plan, Result& result);
/// The curves that the lags were read from, and what was read.
void addLagFigures(const SpeedPlan& plan, Result& result);

/// The figure and the table of the forecast beyond the data.
void addSpeedOutlook(const SpeedPlan& plan, const RegressionRun& run, const Progress& progress, Result& result);

/// Where the stations have coordinates: their errors as a table and a map.
void addDetectorMap(const SpeedPlan& plan, const RegressionRun& run, Result& result);

OutlookStyle styleOfOutlook(const SpeedPlan& plan, const Outlook& outlook, const Numbers& freeSpeeds);
/// All that a study with `ahead` shows. `byFit` are the models of its fits.
void addSpeedsAhead(const SpeedPlan& plan, const std::vector<Contenders>& byFit, const RunContext& context,
                    Result& result);

} // namespace wayfold
