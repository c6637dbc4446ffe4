#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// Gives a run of format 1, or of format 2 up to result version 4, what later runs say of themselves: the questions,
/// places and summaries of its figures and tables, and the parts of its sentences. No text changes.
void describeOldResult(Result& result);

} // namespace wayfold
