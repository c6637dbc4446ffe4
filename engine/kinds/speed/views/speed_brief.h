#pragma once

#include "engine/kinds/speed/views.h"

namespace wayfold {

/// The slowest stretch of the outlook, as a sentence, a table and a layer of the result's map.
void addSpeedBrief(const SpeedPlan& plan, const Outlook& outlook, const Numbers& freeSpeeds, Result& result);

} // namespace wayfold
