#pragma once

#include "engine/core/job_pool.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// With the threads that the fit may use by now. For jobs whose results do not depend on the number of threads.
inline JobPool poolByNow(const FitContext& context) {
    return JobPool(context.threadsByNow ? context.threadsByNow() : context.threads);
}

} // namespace wayfold
