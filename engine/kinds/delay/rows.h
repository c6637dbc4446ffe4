#pragma once

#include "engine/core/progress.h"
#include "engine/kinds/delay/rows/leg_features.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// The running that the rows of a delay study come from.
struct TrainLegs {
    Timetable timetable;
    LegFeatures features;
    /// For each row: its journey, and the call that it leaves.
    std::vector<std::pair<int, int>> origins;
    /// Legs whose train is still under way get a row too, with 0 as their target.
    bool awaitsArrivals = false;
    /// For each row, the call whose delay is predicted.
    Rows destinations;
    /// Where set: for each journey, the only call that its legs leave. Such legs are not counted in the health list.
    Rows leaving;
};

/// One row for each usable leg, with the arrival delay in minutes as its target. Fills `legs.origins`, and counts the
/// other legs in `health` by reason. `context` names number columns of `table`, taken where the leg starts, or is
/// `publishedColumn`.
RegressionData prepareLegs(const Table& table, TrainLegs& legs, const Strings& context, Health& health,
                           const Progress& progress = Progress());

/// The delay that the agency predicted when the vehicle left. Where it gave none, the departure delay stays.
inline constexpr const char* publishedColumn = "published";

/// Gives new rows the inputs and the parts of the known ones, whose dummies may differ.
void alignWith(const RegressionData& known, RegressionData& fresh);

} // namespace wayfold
