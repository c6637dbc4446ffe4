#pragma once

#include "engine/kinds/delay/plan.h"
#include "engine/regression/regression_report.h"

namespace wayfold {

/// legs.csv, with each leg's delays and errors, and their map where stations have coordinates.
void addLegTable(const DelayPlan& plan, const RegressionRun& run, Result& result);
/// Forecasts of a few test journeys, each fed into the next leg until the terminus.
void addJourneyFigure(const DelayPlan& plan, const RegressionRun& run, const Progress& progress, Result& result);
/// The verdict, the paragraph on the method, and warnings about the design.
void addDelayTexts(const DelayPlan& plan, const RegressionRun& run, Result& result);

} // namespace wayfold
