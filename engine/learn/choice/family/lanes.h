#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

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

/// Within 1e-14 of exp(x) from −690 to 690, and constant beyond. A missing x counts as 690.
inline Lanes exponential(Lanes x) {
    const Lanes limit = Lanes{} + 690;
    x = x < limit ? x : limit;
    x = x > -limit ? x : -limit;
    // x = k ln 2 + r. Adding 1.5 × 2^52 rounds, and leaves k in the lowest bits.
    constexpr double rounder = 0x1.8p52;
    const Lanes shifted = x * 1.4426950408889634 + rounder;
    const Lanes k = shifted - rounder;
    const Lanes r = x - k * 0.693147180369123816 - k * 1.90821492927058770e-10;
    // Taylor's series to the power 11, in parts that do not wait for each other.
    const Lanes r2 = r * r;
    const Lanes r4 = r2 * r2;
    const Lanes low = (1 + r) + r2 * (1.0 / 2 + r * (1.0 / 6));
    const Lanes middle = (1.0 / 24 + r * (1.0 / 120)) + r2 * (1.0 / 720 + r * (1.0 / 5040));
    const Lanes high = (1.0 / 40320 + r * (1.0 / 362880)) + r2 * (1.0 / 3628800 + r * (1.0 / 39916800));
    return timesPowerOfTwo(low + r4 * (middle + r4 * high), std::bit_cast<WholeLanes>(shifted));
}

} // namespace wayfold
