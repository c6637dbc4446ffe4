#pragma once

#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/outlook.h"

namespace wayfold {

/// For addOutlook().
Outlook outlookOf(const AheadRun& run);
RowMaker makerOf(const AheadTask& task);

/// The paragraph on the method.
Sentence describeMethod(const AheadRun& run, const Result& result);
void addAheadFacts(const AheadTask& task, Result& result);

} // namespace wayfold
