#pragma once

#include "engine/prepare/train_legs.h"
#include "engine/spatial/degrees.h"
#include "engine/studies/recipe.h"
#include "engine/studies/regression/regression_report.h"
#include "engine/studies/regression/regression_split.h"

namespace wayfold {

/// All that is settled before a delay study fits.
struct DelayPlan {
    DelaySpec spec;
    RegressionSplit split;
    Lineup lineup;
    /// Absent for a ready-made table.
    std::optional<TrainLegs> legs;
    RegressionData prepared;
    /// For each place of the timetable; empty without a file of locations.
    std::vector<Coordinates> locations;
    /// Empty when the rows have errors, which are then in the health list.
    std::vector<Fold> folds;

    int journeyCount() const;
};

TrainLegs trainLegsOf(const DelaySpec& spec, const StudyData& data, DateOrder order, Health& health,
                      const Progress& progress);
/// As Recipe::predict().
Table predictDelays(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);
DelayPlan planDelayStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

/// legs.csv, with each leg's delays and errors, and their map where stations have coordinates.
void addLegTable(const DelayPlan& plan, const RegressionRun& run, Result& result);
/// Forecasts of a few test journeys, each fed into the next leg until the terminus.
void addJourneyFigure(const DelayPlan& plan, const RegressionRun& run, const Progress& progress, Result& result);
/// The verdict, the paragraph on the method, and warnings about the design.
void addDelayTexts(const DelayPlan& plan, const RegressionRun& run, Result& result);

} // namespace wayfold
