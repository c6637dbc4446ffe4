#pragma once

#include "engine/forecast/ahead/total_views.h"
#include "engine/kinds/zones/views.h"

namespace wayfold {

/// For a study with `ahead`.
void addDemandBrief(const ZonePlan& plan, const Outlook& outlook, const GrandTotal& total, Result& result);
/// For a study with fixed horizons, whose total is the sum of its outlook.
void addDemandBrief(const ZonePlan& plan, const Outlook& outlook, Result& result);

} // namespace wayfold
