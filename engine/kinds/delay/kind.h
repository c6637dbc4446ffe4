#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& delayDescription();
const ColumnGuesses& delayGuesses();
Analysis delayAnalysis();

Kind delayKind();

} // namespace wayfold
