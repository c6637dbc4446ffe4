#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <numbers>

namespace wayfold {

// Several doubles that the processor works on at once.

#ifdef __AVX__
inline constexpr int laneCount = 4;
#else
inline constexpr int laneCount = 2;
#endif

using Lanes [[gnu::vector_size(8 * laneCount)]] = double;
using WholeLanes [[gnu::vector_size(8 * laneCount)]] = std::int64_t;

inline Lanes loadLanes(const double* values) {
    Lanes lanes;
    std::memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

inline void storeLanes(Lanes lanes, double* values) {
    std::memcpy(values, &lanes, sizeof lanes);
}

inline double sumOfLanes(Lanes lanes) {
    double sum = 0;
    for (int lane = 0; lane < laneCount; ++lane)
        sum += lanes[lane];
    return sum;
}

/// x × 2^exponent, where that is a normal number.
inline Lanes timesPowerOfTwo(Lanes x, WholeLanes exponent) {
    return std::bit_cast<Lanes>(std::bit_cast<WholeLanes>(x) + (exponent << 52));
}

/// Scales a positive x into [1, 2), and adds the power of two that it took out to `exponent`.
inline Lanes mantissaOf(Lanes x, WholeLanes& exponent) {
    using Bits [[gnu::vector_size(8 * laneCount)]] = std::uint64_t;
    const auto own = std::bit_cast<WholeLanes>(std::bit_cast<Bits>(x) >> 52) - 1023;
    exponent += own;
    return timesPowerOfTwo(x, -own);
}

/// exponentiate() works on this many Lanes side by side, since each step of one must wait for the step before.
inline constexpr int exponentialBatch = 4;

/// Replaces each x of a batch by exp(x): within 2e-14 from −690 to 690, and constant beyond. A missing x counts as 690.
inline void exponentiate(Lanes* batch) {
    // x = k ln 2 + r. Adding 1.5 × 2^52 rounds, and leaves k in the lowest bits.
    constexpr double rounder = 0x1.8p52;
    const Lanes limit = Lanes{} + 690;
    std::array<Lanes, exponentialBatch> shifted;
    std::array<Lanes, exponentialBatch> rests;
    std::array<Lanes, exponentialBatch> sums;
#pragma GCC unroll 4
    for (int i = 0; i < exponentialBatch; ++i) {
        Lanes x = batch[i] < limit ? batch[i] : limit;
        x = x > -limit ? x : -limit;
        shifted[i] = x * std::numbers::log2e + rounder;
        const Lanes k = shifted[i] - rounder;
        // NOLINTNEXTLINE(modernize-use-std-numbers): ln 2 in two parts, so that the first product is exact.
        rests[i] = x - k * 0.693147180369123816 - k * 1.90821492927058770e-10;
        sums[i] = Lanes{} + 1.0 / 39916800;
    }
    // Taylor's series of exp(r), from the power 11 down.
    static constexpr std::array<double, 11> factorials = {3628800, 362880, 40320, 5040, 720, 120, 24, 6, 2, 1, 1};
#pragma GCC unroll 11
    for (const double factorial : factorials) {
#pragma GCC unroll 4
        for (int i = 0; i < exponentialBatch; ++i)
            sums[i] = sums[i] * rests[i] + 1 / factorial;
    }
#pragma GCC unroll 4
    for (int i = 0; i < exponentialBatch; ++i)
        batch[i] = timesPowerOfTwo(sums[i], std::bit_cast<WholeLanes>(shifted[i]));
}

} // namespace wayfold
