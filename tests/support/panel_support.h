#pragma once

#include "engine/core/random.h"
#include "engine/study/sample.h"

#include <functional>

namespace wayfold::test {

/// A person's coefficients of time and cost.
using TasteDrawer = std::function<std::pair<double, double>(Random&, bool isRich)>;

/// People who each choose eight times among a, b and c by their times and costs, with a constant of 0.5 for b. The
/// columns `rich` and `wave` describe them. The study has no models and no test rows. `shape` bends the time.
SampleStudy simulatedPanel(int persons, const TasteDrawer& tastesOf, std::uint64_t seed = 1,
                           const std::function<double(double)>& shape = std::identity());

/// With these keys of a study file added.
SampleStudy withKeys(SampleStudy sample, const std::string& toml);

} // namespace wayfold::test
