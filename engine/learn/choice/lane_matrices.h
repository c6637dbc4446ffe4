#pragma once

#include "engine/learn/choice/lane_functions.h"
#include "engine/learn/choice/normal_probability.h"

#include <array>

namespace wayfold {

/// Over the alternatives of the choice in each lane. Only the first few entries are set.
using LaneVector = std::array<Lanes, mostDftAlternatives>;
using LaneMatrix = std::array<LaneVector, mostDftAlternatives>;

inline Lanes dotOf(const LaneVector& one, const LaneVector& other, int size) {
    Lanes sum = one[0] * other[0];
    for (int i = 1; i < size; ++i)
        sum += one[i] * other[i];
    return sum;
}

/// A x, for A of height × width.
inline LaneVector productOf(const LaneMatrix& matrix, const LaneVector& x, int height, int width) {
    LaneVector product;
    for (int i = 0; i < height; ++i)
        product[i] = dotOf(matrix[i], x, width);
    return product;
}

LaneMatrix transposeOf(const LaneMatrix& matrix, int height, int width);

/// A B Aᵀ, for A of height × width and a symmetric B.
LaneMatrix sandwiched(const LaneMatrix& outer, const LaneMatrix& inner, int height, int width);

/// Finds Q and λ with `symmetric` = Qᵀ diag(λ) Q, in no order, by Jacobi's rotations, which suit such small sizes.
void diagonalise(const LaneMatrix& symmetric, int size, LaneMatrix& vectors, LaneVector& values);

} // namespace wayfold
