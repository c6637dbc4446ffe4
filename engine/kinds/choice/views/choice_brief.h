#pragma once

#include "engine/kinds/choice/forecast/answers.h"

namespace wayfold {

/// Puts today's shares before the scenarios' answers that `result` has, and the value of time after them. Names the
/// assumptions under the figures and tables that `result` has. `answers` may be null.
void addChoiceBrief(const ChoiceRun& run, const Answers* answers, Result& result);

} // namespace wayfold
