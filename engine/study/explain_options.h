#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The [explain] section.
struct ExplainOptions {
    bool effects = true;
    bool failures = true;
    /// Of predictions.csv, from 1.
    std::vector<int> rows;

    void describe(Binder& binder) {
        binder.add("effects", effects, tr("Effect curves"), tr("How the recommended model responds to each input."));
        binder.add("failures", failures, tr("Where it fails"),
                   tr("Looks for simple groups of rows with large errors."));
        binder
            .add("rows", rows, tr("Predictions to explain in the report"),
                 tr("Rows of predictions.csv, counted from 1. In the results, a click explains any prediction."))
            .range(1, 2'000'000'000)
            .whenEmpty(tr("None"))
            .advanced();
    }
};

} // namespace wayfold
