#pragma once

#include "engine/learn/choice/normal_probability.h"

namespace wayfold {

/// One choice under decision field theory, among its available alternatives.
struct DftChoice {
    /// Alternatives × attributes, scaled: M.
    Matrix attributes;
    /// Attention weights that sum to 1.
    Vector weights;
    /// P0.
    SmallVector initial;
    /// σ, t, φ1 and φ2; φ2 must be below 1 / alternatives.
    double noise = 1;
    double steps = 1;
    double sensitivity = 0;
    double memory = 0;
};

/// The order of a choice's alternatives in its lane: the one in question changes places with the first.
inline int alternativeAt(int place, int inQuestion) {
    return place == 0 ? inQuestion : place == inQuestion ? 0 : place;
}

} // namespace wayfold
