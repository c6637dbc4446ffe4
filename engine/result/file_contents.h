#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// answer.csv: the answer, how far to trust it, and its assumptions.
Table answerTableOf(const Result& result);

/// contents.csv: what each of the exported files holds. Those of the answer come first.
Table contentsOfExport(const Result& result, const Strings& files);

} // namespace wayfold
