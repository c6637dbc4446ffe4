#pragma once

#include "engine/studies/choice/choice_plan.h"
#include "engine/studies/delay/delay_plan.h"
#include "engine/studies/shares/share_plan.h"
#include "engine/studies/zones/zone_plan.h"

namespace wayfold::test {

/// `changes` is TOML whose keys take the place of the study's.
Study referenceStudy(const Path& reference, const std::string& name, const std::string& changes = {});

// Read and prepared, ready to fit.
ChoicePlan plannedChoices(const Study& study);
DelayPlan plannedLegs(const Study& study, const RunContext& context);
ZonePlan plannedZones(const Study& study);
SharePlan plannedMarket(const Study& study);

} // namespace wayfold::test
