#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& choiceDescription();
const ColumnGuesses& choiceGuesses();
Analysis choiceAnalysis();

Kind choiceKind();

} // namespace wayfold
