#pragma once

#include "engine/result/result.h"

namespace wayfold {

/// For the rows of a TrackRecord that have an actual value: the errors of each forecast, their figure, and a paragraph
/// of the answer on the latest.
void addTrackViews(const Table& checked, Result& result);

} // namespace wayfold
