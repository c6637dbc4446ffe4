#pragma once

#include "engine/core/files.h"
#include "engine/core/matrix.h"

namespace wayfold::test {

/// Writes an array of doubles that numpy.load() reads.
void writeNpy(const Path& file, const Matrix& values);

/// Writes what the Python peers cannot draw by themselves: the random splits, and the profiles of Manhattan.
void writePeerInputs(const Path& reference, const Path& folder);

} // namespace wayfold::test
