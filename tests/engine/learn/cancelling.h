#pragma once

#include "engine/core/progress.h"

namespace wayfold::test {

struct CancelledWork {
    /// How often it called Progress::check().
    int checks = 0;
    bool threwCancelled = false;
};

/// Runs `work`, and cancels it as soon as it has passed that many calls of Progress::check(); never for 0. Only the
/// calls on this thread count, so the moment does not depend on timing.
CancelledWork cancellingAfter(int checks, const std::function<void(const Progress&)>& work);

/// LIBSVM makes no checks. This cancels `work` once it has entered that solver, and holds the solver until it has
/// ended. Returns whether it threw Cancelled meanwhile.
bool cancellingInLibsvm(const std::function<void(const Progress&)>& work);

} // namespace wayfold::test
