#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& zoneDescription();
const ColumnGuesses& zoneGuesses();
Analysis zoneAnalysis();
Routine zoneRoutine();

Kind zoneKind();

} // namespace wayfold
