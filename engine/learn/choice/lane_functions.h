#pragma once

#include "engine/learn/choice/lanes.h"

#include <cmath>

namespace wayfold {

// Functions of each lane. Eigen 3.4 has some of them, but cannot select by lane.

/// lane(0), lane(1) and so on.
template <class Lane>
[[gnu::always_inline]] inline Lanes lanesOf(const Lane& lane) {
#ifdef __AVX__
    return Lanes{lane(0), lane(1), lane(2), lane(3)};
#else
    return Lanes{lane(0), lane(1)};
#endif
}

inline Lanes inEveryLane(double value) {
    return lanesOf([=](int /*lane*/) { return value; });
}

/// Of a comparison of Lanes.
inline bool inAnyLane(const auto& holds) {
    bool any = false;
    for (int lane = 0; lane < laneCount; ++lane)
        any |= holds[lane] != 0;
    return any;
}

inline Lanes absoluteOf(Lanes x) {
    return x < 0 ? -x : x;
}

inline Lanes squareRootOf(Lanes x) {
    return lanesOf([&](int lane) { return std::sqrt(x[lane]); });
}

// Where the C library has these for whole vectors, they go by their names in the x86-64 vector ABI.
#if defined(__AVX2__) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 35
extern "C" {
[[gnu::const]] Lanes packedExp(Lanes x) noexcept asm("_ZGVdN4v_exp");
[[gnu::const]] Lanes packedExpm1(Lanes x) noexcept asm("_ZGVdN4v_expm1");
[[gnu::const]] Lanes packedLog(Lanes x) noexcept asm("_ZGVdN4v_log");
[[gnu::const]] Lanes packedErfc(Lanes x) noexcept asm("_ZGVdN4v_erfc");
}
#else
inline Lanes packedExp(Lanes x) {
    return lanesOf([&](int lane) { return std::exp(x[lane]); });
}

inline Lanes packedExpm1(Lanes x) {
    return lanesOf([&](int lane) { return std::expm1(x[lane]); });
}

inline Lanes packedLog(Lanes x) {
    return lanesOf([&](int lane) { return std::log(x[lane]); });
}

inline Lanes packedErfc(Lanes x) {
    return lanesOf([&](int lane) { return std::erfc(x[lane]); });
}
#endif

/// eˣ, and 0 where it is about to underflow, which is slow.
inline Lanes decayOf(Lanes x) {
    constexpr double least = -700;
    const Lanes power = packedExp(x < least ? Lanes{} : x);
    return x < least ? Lanes{} : power;
}

} // namespace wayfold
