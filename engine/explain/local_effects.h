#pragma once

#include "engine/core/matrix.h"
#include "engine/core/text.h"

#include <functional>

namespace wayfold {

/// An input that can be turned, on some rows.
struct Dial {
    std::string id;
    /// For each row; missing where it does not apply.
    Numbers values;
    /// Where set, the values are positions among these.
    Strings levels;
    /// Rows × outputs, with these values in place of the rows' own. A missing one leaves its row as it is.
    std::function<Matrix(const Numbers&)> predictAt;
    /// More than 1 where turning one row moves the others, as in a market.
    int passes = 1;
};

/// How the outputs move with an input, around their mean.
struct EffectCurve {
    std::string id;
    /// The edges of the intervals, or the positions of the levels from 1. Empty for an input that does not vary.
    Numbers x;
    Strings levels;
    /// One row for each x.
    Matrix effects;
    /// The mean size of the effect over the rows, on the output that it moves most.
    double strength = 0;
};

/// Accumulated local effects (Apley and Zhu, 2020): each row moves only across its own tenth of the input's range, and
/// the mean changes are summed. Each row goes up or down at random, so that what it does to other rows cancels. A
/// category has no order, so all rows are given each level in turn.
EffectCurve effectOf(const Dial& dial, std::uint64_t seed);

} // namespace wayfold
