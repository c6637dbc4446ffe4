#pragma once

#include "engine/core/text.h"

namespace wayfold {

/// Metric ids with their values.
using Scores = std::vector<std::pair<std::string, double>>;

struct Metric {
    std::string id;
    std::string label;
    bool higherIsBetter = false;
    int decimals = 4;
};

/// Throws InputError for an unknown id.
Metric findMetric(const std::string& id);
/// Missing when absent.
double valueOf(const Scores& scores, std::string_view id);

} // namespace wayfold
