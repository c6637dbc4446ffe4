#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& delayDescription();
const ColumnGuesses& delayGuesses();
Analysis delayAnalysis();
Routine delayRoutine();

Kind delayKind();

} // namespace wayfold
