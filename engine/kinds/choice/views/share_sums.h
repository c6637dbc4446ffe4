#pragma once

#include "engine/kinds/choice/views.h"

namespace wayfold {

/// Observed and modelled choices, summed over groups of rows.
struct ShareSums {
    /// `groups` gives each row its group, or -1.
    ShareSums(const ChoiceRun& run, const std::string& model, const Rows& groups, int count);

    /// Groups × alternatives.
    Matrix observed;
    Matrix modelled;
    /// For each group, its weight, and as how many equal choices that counts (Kish).
    Vector weights;
    Vector choices;
};

} // namespace wayfold
