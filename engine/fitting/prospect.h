#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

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
};

} // namespace wayfold
