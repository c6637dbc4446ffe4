#pragma once

#include "engine/core/parameters.h"

#include <memory>

namespace wayfold {

struct Figure;

/// What a run would work with.
struct Prospect {
    /// A sentence with the counts.
    std::string summary;
    /// What models would see.
    Strings inputs;
    /// Such as "2024-12-31"; empty for data without dates.
    std::string lastDate;
    /// What people read for those inputs that Wayfold made.
    std::vector<Choice> inputLabels;
    /// A rough estimate of how long a run takes on all of this machine's cores; 0 when nothing is fitted.
    double seconds = 0;
    /// A plot of what was understood; null when nothing is fitted.
    std::shared_ptr<const Figure> overview;
};

/// Such as "about 3 minutes".
std::string roughDuration(double seconds);

} // namespace wayfold
