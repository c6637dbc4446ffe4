#pragma once

#include "engine/learn/dataset.h"

namespace wayfold {

/// One thing that a model is told about a row. A category is one input, although it has a column for each level.
struct ModelInput {
    struct Place {
        enum class Block : std::uint8_t { Features, Context, Covariates };

        Block block = Block::Features;
        int column = 0;
        /// Of `levels`, for a category.
        int level = -1;
    };

    std::string id;
    std::vector<Place> places;
    /// Empty for a number.
    Strings levels;
    /// In a choice, the alternative whose attribute it is; otherwise -1.
    int alternative = -1;

    /// The number, or the position of the level. Missing where its alternative is not on offer.
    double valueIn(const Dataset& data, Index row) const;
    /// Does nothing for a missing value.
    void set(Dataset& data, Index row, double value) const;
    std::string spell(double value) const;
};

std::vector<ModelInput> inputsOf(const Dataset& data);

} // namespace wayfold
