#pragma once

#include "engine/fitting/kind.h"

namespace wayfold {

const KindDescription& shareDescription();
const ColumnGuesses& shareGuesses();
Analysis shareAnalysis();

Kind shareKind();

} // namespace wayfold
