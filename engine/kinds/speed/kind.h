#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& speedDescription();
const ColumnGuesses& speedGuesses();
Analysis speedAnalysis();

Kind speedKind();

} // namespace wayfold
