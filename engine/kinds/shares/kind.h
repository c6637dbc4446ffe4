#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& shareDescription();
const ColumnGuesses& shareGuesses();
Analysis shareAnalysis();
Routine shareRoutine();

Kind shareKind();

} // namespace wayfold
