#pragma once

#include "engine/forecast/backtests.h"
#include "engine/kinds/delay/rows.h"
#include "engine/kinds/delay/rows/ready_table.h"
#include "engine/spatial/degrees.h"
#include "engine/study/study_tables.h"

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
    SpecialDays holidays;
    /// The running data, from which other legs can be made.
    Table table;

    /// Intervals and chances follow the errors of the test period.
    bool followsErrors = false;

    int journeyCount() const;
};

Timetable runningOf(const DelaySpec& spec, const StudyData& data, const TimeReading& reading, Health& health);
TrainLegs trainLegsOf(Timetable timetable, const DelaySpec& spec, const StudyData& data, const TimeReading& reading,
                      Health& health);
TrainLegs trainLegsOf(const DelaySpec& spec, const StudyData& data, const TimeReading& reading, Health& health,
                      const Progress& progress);
/// As Analysis::predict().
Table predictDelays(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress);
DelayPlan planDelayStudy(const Study& study, const StudyData& data, Health& health, const Progress& progress);

} // namespace wayfold
