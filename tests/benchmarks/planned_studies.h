#pragma once

#include "engine/kinds/choice/plan.h"
#include "engine/kinds/delay/plan.h"
#include "engine/kinds/shares/plan.h"
#include "engine/kinds/zones/plan.h"

namespace wayfold::test {

/// `changes` is TOML whose keys take the place of the study's.
Study referenceStudy(const Path& reference, const std::string& name, const std::string& changes = {});

// Read and prepared, ready to fit.
ChoicePlan plannedChoices(const Study& study);
DelayPlan plannedLegs(const Study& study, const RunContext& context);
ZonePlan plannedZones(const Study& study);
SharePlan plannedMarket(const Study& study);

} // namespace wayfold::test
