#pragma once

#include <cmath>

namespace wayfold {

#ifdef __AVX2__
inline constexpr int packSize = 4;
#else
inline constexpr int packSize = 2;
#endif

/// The same quantity of several cases, one in each lane of a vector register. Eigen 3.4 cannot select by lane.
using Pack = double __attribute__((vector_size(packSize * sizeof(double))));

/// The pack of lane(0), lane(1) and so on.
template <class Lane>
[[gnu::always_inline]] inline Pack packOf(const Lane& lane) {
#ifdef __AVX2__
    return Pack{lane(0), lane(1), lane(2), lane(3)};
#else
    return Pack{lane(0), lane(1)};
#endif
}

inline Pack inEveryLane(double value) {
    return packOf([=](int /*lane*/) { return value; });
}

/// Of a comparison of packs.
inline bool inAnyLane(const auto& holds) {
    bool any = false;
    for (int lane = 0; lane < packSize; ++lane)
        any |= holds[lane] != 0;
    return any;
}

inline Pack absoluteOf(Pack x) {
    return x < 0 ? -x : x;
}

inline Pack squareRootOf(Pack x) {
    return packOf([&](int lane) { return std::sqrt(x[lane]); });
}

// Where the C library has these for whole vectors, they go by their names in the x86-64 vector ABI.
#if defined(__AVX2__) && defined(__GLIBC__) && __GLIBC_MINOR__ >= 35
extern "C" {
[[gnu::const]] Pack packedExp(Pack x) noexcept asm("_ZGVdN4v_exp");
[[gnu::const]] Pack packedExpm1(Pack x) noexcept asm("_ZGVdN4v_expm1");
[[gnu::const]] Pack packedLog(Pack x) noexcept asm("_ZGVdN4v_log");
[[gnu::const]] Pack packedErfc(Pack x) noexcept asm("_ZGVdN4v_erfc");
}
#else
inline Pack packedExp(Pack x) {
    return packOf([&](int lane) { return std::exp(x[lane]); });
}

inline Pack packedExpm1(Pack x) {
    return packOf([&](int lane) { return std::expm1(x[lane]); });
}

inline Pack packedLog(Pack x) {
    return packOf([&](int lane) { return std::log(x[lane]); });
}

inline Pack packedErfc(Pack x) {
    return packOf([&](int lane) { return std::erfc(x[lane]); });
}
#endif

/// eˣ, and 0 where it is about to underflow, which is slow.
inline Pack decayOf(Pack x) {
    constexpr double least = -700;
    const Pack power = packedExp(x < least ? Pack{} : x);
    return x < least ? Pack{} : power;
}

} // namespace wayfold
