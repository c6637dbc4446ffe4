#pragma once

#include "engine/learn/choice/normal_probability.h"
#include "engine/learn/choice/pack.h"

#include <array>

namespace wayfold {

/// Over the alternatives of a pack of choices. Only the first few entries are set.
using PackVector = std::array<Pack, mostDftAlternatives>;
using PackMatrix = std::array<PackVector, mostDftAlternatives>;

inline Pack dotOf(const PackVector& one, const PackVector& other, int size) {
    Pack sum = one[0] * other[0];
    for (int i = 1; i < size; ++i)
        sum += one[i] * other[i];
    return sum;
}

/// A x, for A of height × width.
inline PackVector productOf(const PackMatrix& matrix, const PackVector& x, int height, int width) {
    PackVector product;
    for (int i = 0; i < height; ++i)
        product[i] = dotOf(matrix[i], x, width);
    return product;
}

PackMatrix transposeOf(const PackMatrix& matrix, int height, int width);

/// A B Aᵀ, for A of height × width and a symmetric B.
PackMatrix sandwiched(const PackMatrix& outer, const PackMatrix& inner, int height, int width);

/// Finds Q and λ with `symmetric` = Qᵀ diag(λ) Q, in no order, by Jacobi's rotations, which suit such small sizes.
void diagonalise(const PackMatrix& symmetric, int size, PackMatrix& vectors, PackVector& values);

} // namespace wayfold
