#pragma once

#include "engine/kinds/choice/forecast/assignment.h"
#include "engine/kinds/choice/forecast/target_shares.h"

namespace wayfold {

/// The forecast for some trips, today or in one scenario.
struct TripForecast {
    /// By alternative. Today has no change.
    Vector trips;
    Vector change;
    /// Of the 95% interval of the change; missing where there is none.
    Vector halfWidths;
    double surplus = missing;
    /// The mean logsum.
    double accessibility = missing;
    double unservedTrips = 0;
    double unservedCells = 0;
    double tripsWithBlanks = 0;
};

struct Answer {
    /// -1 for today.
    int scenario = -1;
    std::string name;
    std::string model;
    /// That of the logsums and the surplus; empty for none.
    std::string logit;
    /// How many refits the intervals rest on; 0 where they come from the covariance, or where there are none.
    int refits = 0;
    TripForecast whole;
    /// Of a region.
    std::vector<TripForecast> byOrigin;
};

/// All that a choice study forecasts.
struct Answers {
    /// Today by each model that answers, and then the scenarios in the study's order.
    std::vector<Answer> all;
    std::map<std::string, Calibration> calibrations;
    std::vector<ResultFile> files;

    /// `ranking` has the best model first. Remarks go into `result`.
    static Answers of(const ChoiceRun& run, const Strings& ranking, const RunContext& context, Result& result);

    const Answer& todayFor(const Answer& answer) const;
};

} // namespace wayfold
