#pragma once

#include "engine/kinds/delay/board/current_services.h"
#include "engine/kinds/delay/plan.h"

namespace wayfold {

/// The forecast of a call that is still to come. Times are on the timetable's clock.
struct ExpectedCall {
    int call = 0;
    /// Of the arrival, or of the departure where the service starts.
    double planned = 0;
    double expected = 0;
    /// Missing where no model had an interval.
    double low = missing;
    double high = missing;
    double chanceLate = missing;
};

/// For each of the present services, its remaining calls. The run's recommended model gives those that it predicts, and
/// an EveryCallFit the others. `fresh` are the data that `present` was read from.
std::vector<std::vector<ExpectedCall>> expectedCallsOf(const PresentRunning& present, const StudyData& fresh,
                                                       const DelayPlan& plan, const Result& fitted,
                                                       const RunContext& context);

} // namespace wayfold
