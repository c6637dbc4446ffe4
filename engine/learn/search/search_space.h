#pragma once

#include "engine/core/parameters.h"
#include "engine/core/random.h"

namespace wayfold {

/// The settings that a search may try, as the parameters' descriptions give them. A range of positive numbers is
/// searched on a logarithmic scale.
class SearchSpace {
public:
    /// One number from 0 to 1 for each searched parameter.
    using Genes = Numbers;

    explicit SearchSpace(const Parameters& parameters);

    Genes drawn(Random& random) const;
    Settings settingsOf(const Genes& genes) const;
    /// Each number lies on the line through its parents', a little beyond them too. A choice is one parent's.
    Genes blended(const Genes& one, const Genes& other, Random& random) const;
    /// At least one gene moves.
    Genes mutated(Genes genes, Random& random) const;

private:
    Parameters searched_;
};

} // namespace wayfold
