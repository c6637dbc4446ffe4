#pragma once

#include "engine/explain/explanation.h"
#include "engine/fitting/analysis.h"

#include <mutex>

namespace wayfold {

/// Explains single predictions of a finished run. Nothing is refitted. Safe to use from several threads.
class Explainer {
public:
    /// `copies` may hold the run's data.
    explicit Explainer(std::shared_ptr<const Result> result, FileCopies copies = {});

    /// The first call reads the run's data again. Throws InputError, also when those have changed.
    Explanation explain(const ExplanationRequest& request, const Progress& progress = Progress()) const;

private:
    const PlannedRun& plan(const Progress& progress) const;

    std::shared_ptr<const Result> result_;
    FileCopies copies_;
    mutable std::mutex mutex_;
    mutable std::unique_ptr<PlannedRun> plan_;
};

/// Runs of project format 1 have no recommended model, and cannot be explained.
bool canBeExplained(const Result& result);

} // namespace wayfold
