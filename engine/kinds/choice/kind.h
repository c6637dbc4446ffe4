#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& choiceDescription();
const ColumnGuesses& choiceGuesses();
Analysis choiceAnalysis();
Routine choiceRoutine();

Kind choiceKind();

} // namespace wayfold
