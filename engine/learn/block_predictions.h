#pragma once

#include "engine/core/job_pool.h"
#include "engine/learn/model.h"

namespace wayfold {

/// For a regressor, whose rows do not depend on one another. The blocks are the same for any number of threads, and so
/// is the result.
Vector predictInBlocks(const Model& regressor, const Dataset& data, const JobPool& pool, const Progress& progress);

} // namespace wayfold
