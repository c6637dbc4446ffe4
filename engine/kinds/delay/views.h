#pragma once

#include "engine/kinds/delay/plan.h"
#include "engine/regression/regression_report.h"

namespace wayfold {

/// legs.csv, with each leg's delays and errors, and their map where stations have coordinates.
void addLegTable(const DelayPlan& plan, const RegressionRun& run, Result& result);
/// The shares of early, punctual and late arrivals, and each leg's mean delay with its spread.
void addPunctualityFigures(const DelayPlan& plan, Result& result);
/// Forecasts of a few test journeys, each fed into the next leg until the terminus.
void addJourneyFigure(const DelayPlan& plan, const RegressionRun& run, const Progress& progress, Result& result);
/// Such as "at the next call".
std::string describeCallsAhead(const DelaySpec& spec);
/// The verdict, the paragraph on the method, and warnings about the design.
void addDelayTexts(const DelayPlan& plan, const RegressionRun& run, Result& result);

/// For a few test trains as they leave: the delay, its interval and the chance of being late at each remaining call.
void addRunningTrains(const DelayPlan& plan, const RegressionRun& run, const RunContext& context, Result& result);

/// The calibration of the chances of being late. Also puts them into predictions.csv, which `result` must have.
void addLateChanceViews(const DelayPlan& plan, const RegressionRun& run, Result& result);

/// The first judged row of journeys that leave on time, late and very late. How they end plays no part.
Rows exampleRows(const DelayPlan& plan, const RegressionRun& run);

} // namespace wayfold
