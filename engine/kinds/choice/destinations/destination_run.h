#pragma once

#include "engine/fitting/analysis.h"

namespace wayfold {

/// As the members of Analysis, for a study that chooses destinations.
std::unique_ptr<PlannedRun> planDestinations(const Study& study, const StudyData& data, Health& health,
                                             const Progress& progress);
Table predictDestinations(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                          const Progress& progress);

} // namespace wayfold
