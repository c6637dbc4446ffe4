#pragma once

#include <functional>
#include <string>

namespace wayfold {

/// The provisional score of a model that has finished: that of its first repeat on the first split.
struct Standing {
    /// What people call the model.
    std::string label;
    /// The id of the metric that ranks this kind of study.
    std::string metric;
    /// Missing after a failure.
    double score = 0;
    /// Otherwise it is on the training rows, since there are no test rows.
    bool isOnTestRows = true;
};

/// Is called on the working threads, one call at a time.
using StandingListener = std::function<void(const Standing&)>;

} // namespace wayfold
