#pragma once

#include "engine/core/parameters.h"

namespace wayfold {

/// The settings of a model or ensemble that are to be chosen by cross-validation.
struct Search {
    /// Parameter to the values to try.
    Value values;
    /// 0 for the whole grid.
    int trials = 0;
    int folds = 5;

    /// The keys that set a search over `own`; none when these have nothing to choose.
    static Parameters parametersFor(const Parameters& own);
    /// Throws InputError for an unknown parameter, a value that it cannot take, or too large a grid.
    static Search of(const Settings& entry, const Parameters& own);

    bool isWanted() const { return !values.keys().empty(); }
    /// Each holds the tuned keys alone. Random ones are points of the grid, and do not repeat.
    std::vector<Settings> candidates(std::uint64_t seed) const;
};

} // namespace wayfold
