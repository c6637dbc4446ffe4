#pragma once

#include "engine/fitting/run_context.h"

namespace wayfold {

/// Books to `stage` all the time of the run that no stage has yet, so that the timings add up to the run.
void endStage(const std::string& stage, const RunContext& context, Result& result);

/// Ends the stage "answer", and tells whoever waits for it. `finish` adds the texts that `result` lacks so far to a
/// copy.
void announceAnswer(const RunContext& context, Result& result, const std::function<void(Result&)>& finish = {});

} // namespace wayfold
