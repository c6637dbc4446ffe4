#pragma once

#include "engine/kinds/choice/forecast/target_shares.h"
#include "engine/kinds/choice/plan.h"
#include "engine/kinds/choice/region/region.h"

namespace wayfold {

/// The trips that a choice study forecasts, and the changes that it makes to them.
struct ForecastPlan {
    /// Also fills in `plan.scenarios`. Throws InputError.
    ForecastPlan(const Study& study, const StudyData& data, ChoicePlan& plan, Health& health, const Progress& progress);

    static bool isWantedBy(const Study& study);

    PlannedScenarios scenarios;
    TargetShares targets;
    AnswerOptions options;
    /// Null where the survey's own trips are forecast.
    std::shared_ptr<const Region> region;
    std::shared_ptr<const Population> population;
};

} // namespace wayfold
