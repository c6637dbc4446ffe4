#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/outlook.h"

namespace wayfold {

/// For addOutlook().
Outlook outlookOf(const AheadRun& run);
RowMaker makerOf(const AheadTask& task);

/// Sets the paragraph on the method, the facts, and the labels of inputs.
void describeAheadRun(const AheadRun& run, Result& result);

} // namespace wayfold
