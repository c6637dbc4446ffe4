// Read once for each instruction set.
#if defined(WAYFOLD_LANE_MATRICES) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_LANE_MATRICES
#undef WAYFOLD_LANE_MATRICES
#else
#define WAYFOLD_LANE_MATRICES
#endif

#include "engine/learn/choice/normal_probability.h"
#include "engine/learn/lanes/lane_functions.h"

#include <bit>

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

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

/// One rotation that makes the entry (p, q) zero. False when it is as good as zero in every lane already.
inline bool rotateAway(LaneMatrix& matrix, LaneMatrix& vectors, int size, int p, int q) {
    const auto turns = absoluteOf(matrix[p][q]) > 1e-15 * (absoluteOf(matrix[p][p]) + absoluteOf(matrix[q][q]));
    if (!inAnyLane(turns))
        return false;
    // The other lanes get a rotation by exactly 0.
    const Lanes link = choose(turns, matrix[p][q], 0);
    const Lanes half = choose(turns, (matrix[q][q] - matrix[p][p]) / 2, 1);
    const Lanes radius = squareRootOf(half * half + link * link);
    const Lanes adjacent = absoluteOf(half) + radius;
    const Lanes opposite = choose(half < 0, -link, link);
    const Lanes perLength = 1 / squareRootOf(2 * radius * adjacent);
    const Lanes cosine = adjacent * perLength;
    const Lanes sine = opposite * perLength;
    const Lanes shift = link * opposite / adjacent;
    matrix[p][p] -= shift;
    matrix[q][q] += shift;
    matrix[p][q] = matrix[q][p] = Lanes{};
    for (int i = 0; i < size; ++i) {
        const Lanes along = vectors[p][i];
        vectors[p][i] = cosine * along - sine * vectors[q][i];
        vectors[q][i] = sine * along + cosine * vectors[q][i];
        if (i == p || i == q)
            continue;
        const Lanes first = matrix[p][i];
        const Lanes second = matrix[q][i];
        matrix[i][p] = matrix[p][i] = cosine * first - sine * second;
        matrix[i][q] = matrix[q][i] = sine * first + cosine * second;
    }
    return true;
}

inline LaneMatrix transposeOf(const LaneMatrix& matrix, int height, int width) {
    LaneMatrix transpose;
    for (int i = 0; i < height; ++i)
        for (int j = 0; j < width; ++j)
            transpose[j][i] = matrix[i][j];
    return transpose;
}

/// A B Aᵀ, for A of height × width and a symmetric B.
inline LaneMatrix sandwiched(const LaneMatrix& outer, const LaneMatrix& inner, int height, int width) {
    LaneMatrix result;
    for (int i = 0; i < height; ++i) {
        const LaneVector half = productOf(inner, outer[i], width, width);
        for (int j = 0; j <= i; ++j)
            result[i][j] = result[j][i] = dotOf(half, outer[j], width);
    }
    return result;
}

/// Finds Q and λ with `symmetric` = Qᵀ diag(λ) Q, in no order, by Jacobi's rotations, which suit such small sizes.
inline void diagonalise(const LaneMatrix& symmetric, int size, LaneMatrix& vectors, LaneVector& values) {
    constexpr int mostSweeps = 30;
    LaneMatrix matrix;
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            matrix[i][j] = symmetric[i][j];
            vectors[i][j] = Lanes(i == j ? 1 : 0);
        }
    }
    const auto rounds = static_cast<int>(std::bit_ceil<unsigned>(size));
    bool hasTurned = true;
    for (int sweep = 0; sweep < mostSweeps && hasTurned; ++sweep) {
        hasTurned = false;
        // The pairs of a round share no row, so the processor works on them at once.
        for (int round = 1; round < rounds; ++round)
            for (int p = 0; p < size; ++p)
                if (const int q = p ^ round; q > p && q < size)
                    hasTurned |= rotateAway(matrix, vectors, size, p, q);
    }
    for (int i = 0; i < size; ++i)
        values[i] = matrix[i][i];
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
