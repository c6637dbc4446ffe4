#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& speedDescription();
const ColumnGuesses& speedGuesses();
Analysis speedAnalysis();
Routine speedRoutine();

Kind speedKind();

} // namespace wayfold
