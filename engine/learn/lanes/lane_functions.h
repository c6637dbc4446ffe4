// Read once for each instruction set.
#if defined(WAYFOLD_LANE_FUNCTIONS) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_LANE_FUNCTIONS
#undef WAYFOLD_LANE_FUNCTIONS
#else
#define WAYFOLD_LANE_FUNCTIONS
#endif

#include "engine/learn/lanes/lanes.h"

#include <hwy/contrib/math/math-inl.h>
#include <limits>
#include <numbers>
#include <type_traits>

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

// Functions of each lane. The polynomials interpolate at Chebyshev's nodes, and start with their constant.

/// Several vectors that take each step together. One alone would wait for its step before.
template <int Width, class Scalar = double>
using Abreast = std::array<Packed<Scalar>, Width>;

template <class Scalar, std::size_t Width, std::size_t Size>
HWY_INLINE auto polynomialAt(const std::array<Packed<Scalar>, Width>& x, const std::array<Scalar, Size>& coefficients) {
    Abreast<Width, Scalar> sums;
    WAYFOLD_UNROLL
    for (int power = Size - 1; power >= 0; --power) {
        WAYFOLD_UNROLL
        for (std::size_t i = 0; i < Width; ++i)
            sums[i] = power == Size - 1 ? coefficients[power] : sums[i] * x[i] + coefficients[power];
    }
    return sums;
}

template <class Scalar, std::size_t Size>
HWY_INLINE Packed<Scalar> polynomialAt(Packed<Scalar> x, const std::array<Scalar, Size>& coefficients) {
    Abreast<1, Scalar> one;
    one[0] = x;
    return polynomialAt(one, coefficients)[0];
}

/// Adding this rounds to a whole number, and leaves that in the lowest bits.
template <class Scalar>
inline constexpr Scalar rounder = std::is_same_v<Scalar, float> ? 0x1.8p23 : 0x1.8p52;

/// x × 2^k for `shifted` = k + rounder, where the result is a normal number.
template <class Scalar>
HWY_INLINE Packed<Scalar> timesPowerOfTwo(Packed<Scalar> x, Packed<Scalar> shifted) {
    const typename Packed<Scalar>::Tag tag;
    const hn::RebindToSigned<decltype(tag)> bits;
    const auto exponent = hn::ShiftLeft<std::numeric_limits<Scalar>::digits - 1>(hn::BitCast(bits, shifted.raw));
    return hn::BitCast(tag, hn::Add(hn::BitCast(bits, x.raw), exponent));
}

/// Each x from −1000 to 1000 becomes 2ˣ, within 2e-14.
template <std::size_t Width>
HWY_INLINE void raiseTwoTo(std::array<Lanes, Width>& x) {
    // NOLINTNEXTLINE(modernize-use-std-numbers): the second is near ln 2, but fitted.
    static constexpr std::array series = {1.0000000000000135,     0.69314718055994617,   0.24022650695640335,
                                          0.055504108664652024,   0.009618129193935121,  0.0013333558200745188,
                                          0.00015403433750749151, 1.525267295078292e-05, 1.3259645343488558e-06,
                                          1.0205900853321737e-07};
    Abreast<Width> shifted;
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i) {
        shifted[i] = x[i] + rounder<double>;
        x[i] -= shifted[i] - rounder<double>;
    }
    const Abreast<Width> rests = polynomialAt(x, series);
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i)
        x[i] = timesPowerOfTwo(rests[i], shifted[i]);
}

/// eˣ to the last digit, where that is a normal number. It takes out k ln 2 in two parts, so that the first is exact.
HWY_INLINE Lanes exponentialOf(Lanes x) {
    static constexpr std::array series = {1.0,
                                          1.0,
                                          0.50000000000000056,
                                          0.16666666666666669,
                                          0.041666666666572719,
                                          0.0083333333333265435,
                                          0.0013888888932591982,
                                          0.00019841269875542087,
                                          2.4801504242327789e-05,
                                          2.7557253710964859e-06,
                                          2.7626394529960993e-07,
                                          2.5106013368851857e-08};
    const Lanes shifted = x * std::numbers::log2e + rounder<double>;
    const Lanes k = shifted - rounder<double>;
    // NOLINTNEXTLINE(modernize-use-std-numbers)
    return timesPowerOfTwo(polynomialAt(x - k * 0.693147180369123816 - k * 1.90821492927058770e-10, series), shifted);
}

HWY_INLINE Floats exponentialOf(Floats x) {
    static constexpr std::array series = {1.0F, 1.0F, 0.5F, 0.166665052F, 0.041666465F, 0.00836914982F, 0.00139336427F};
    const Floats shifted = x * std::numbers::log2e_v<float> + rounder<float>;
    const Floats k = shifted - rounder<float>;
    // NOLINTNEXTLINE(modernize-use-std-numbers)
    return timesPowerOfTwo(polynomialAt(x - k * 0.693359375F + k * 2.12194440e-4F, series), shifted);
}

/// Each x up to 0 becomes eˣ, or 0 where that is about to underflow, which is slow. Its error grows with −x, to 1e-13.
template <std::size_t Width>
HWY_INLINE void decay(std::array<Lanes, Width>& x) {
    constexpr double least = -700;
    Abreast<Width> powers;
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i)
        powers[i] = x[i] * std::numbers::log2e;
    raiseTwoTo(powers);
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i)
        x[i] = choose(x[i] > least, powers[i], choose(x[i] <= least, 0, x[i])); // A missing x stays missing.
}

/// The same for one vector, to the last digit.
HWY_INLINE Lanes decayOf(Lanes x) {
    constexpr double least = -700;
    return choose(x < least, 0, exponentialOf(choose(x < least, 0, x)));
}

/// Missing unless x is positive and finite.
HWY_INLINE Lanes logarithmOf(Lanes x) {
    const auto isValid = hn::And(x > 0, x <= std::numeric_limits<double>::max());
    return choose(isValid, Lanes(hn::Log(Lanes::Tag(), x.raw)), std::numeric_limits<double>::quiet_NaN());
}

/// eˣ − 1, for x up to 700.
HWY_INLINE Lanes exponentialLessOne(Lanes x) {
    return hn::Expm1(Lanes::Tag(), x.raw);
}

/// Within 3e-7 of its size, by the ratio of polynomials with the least greatest error.
HWY_INLINE Floats tanhOf(Floats x) {
    static constexpr std::array above = {1.0F, 0.133839803F, 0.00349899612F, 2.06612634e-05F, 1.34198231e-08F};
    static constexpr std::array below = {1.0F, 0.467173018F, 0.0258902065F, 0.000329103845F, 7.80472985e-07F};
    constexpr float level = 9;
    const Floats held = choose(x > level, level, choose(x < -level, -level, x));
    const Floats square = held * held;
    return held * polynomialAt(square, above) / polynomialAt(square, below);
}

/// Each x becomes Φ(x). The tail beyond z is exp(−z² / 2) / (z + 5) times a polynomial in (z − 5) / (z + 5), within
/// 1e-13 of its size.
template <std::size_t Width>
HWY_INLINE void toNormalShares(std::array<Lanes, Width>& x) {
    static constexpr std::array series = {
        0.76919304975005276,     -0.66538250289005951,   0.49530561597202705,     -0.3135331566710069,
        0.16502036610257945,     -0.069118638715410213,  0.020795067673895131,    -0.0029933766540450853,
        -0.00079787514711839871, 0.00054489828476500209, -5.935388744237602e-05,  -4.9759739249320703e-05,
        1.6630325343580664e-05,  3.9733166777355947e-06, -2.6951306923983509e-06, -3.2464236143781022e-07,
        3.6688645330684724e-07,  3.0390182548245551e-08, -3.2344391343031023e-08, -2.4787762953337733e-09};
    constexpr double farthest = 40;
    Abreast<Width> perSums;
    Abreast<Width> ratios;
    Abreast<Width> bells;
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i) {
        const Lanes z = choose(absoluteOf(x[i]) > farthest, farthest, absoluteOf(x[i]));
        perSums[i] = 1 / (z + 5);
        ratios[i] = (z - 5) * perSums[i];
        bells[i] = -0.5 * z * z;
    }
    decay(bells);
    const Abreast<Width> factors = polynomialAt(ratios, series);
    WAYFOLD_UNROLL
    for (std::size_t i = 0; i < Width; ++i) {
        const Lanes tail = bells[i] * perSums[i] * factors[i];
        x[i] = choose(x[i] < 0, tail, 1 - tail);
    }
}

HWY_INLINE Lanes standardNormalBelow(Lanes x) {
    Abreast<1> one;
    one[0] = x;
    toNormalShares(one);
    return one[0];
}

/// The inverse of Φ, by Wichura's algorithm AS 241, for shares from 1e-300 up to 1 − 1e-16.
HWY_INLINE Lanes normalQuantileOf(Lanes share) {
    static constexpr std::array middleAbove = {3.3871328727963665, 133.14166789178438, 1971.5909503065513,
                                               13731.69376550946,  45921.95393154987,  67265.7709270087,
                                               33430.57558358813,  2509.0809287301227};
    static constexpr std::array middleBelow = {1.0,
                                               42.31333070160091,
                                               687.1870074920579,
                                               5394.196021424751,
                                               21213.794301586597,
                                               39307.89580009271,
                                               28729.085735721943,
                                               5226.495278852854};
    static constexpr std::array nearAbove = {1.4234371107496835,   4.630337846156546,    5.769497221460691,
                                             3.6478483247632045,   1.2704582524523684,   0.2417807251774506,
                                             0.022723844989269184, 0.0007745450142783414};
    static constexpr std::array nearBelow = {1.0,
                                             2.053191626637759,
                                             1.6763848301838038,
                                             0.6897673349851,
                                             0.14810397642748008,
                                             0.015198666563616457,
                                             0.0005475938084995345,
                                             1.0507500716444169e-09};
    static constexpr std::array farAbove = {6.657904643501103,      5.463784911164114,     1.7848265399172913,
                                            0.29656057182850487,    0.026532189526576124,  0.0012426609473880784,
                                            2.7115555687434876e-05, 2.0103343992922881e-07};
    static constexpr std::array farBelow = {1.0,
                                            0.599832206555888,
                                            0.1369298809227358,
                                            0.014875361290850615,
                                            0.0007868691311456133,
                                            1.8463183175100548e-05,
                                            1.421511758316446e-07,
                                            2.0442631033899397e-15};
    const Lanes centred = share - 0.5;
    const Lanes inner = 0.180625 - centred * centred;
    Lanes above = centred * polynomialAt(inner, middleAbove);
    Lanes below = polynomialAt(inner, middleBelow);
    if (const auto isOuter = inner < 0; inAnyLane(isOuter)) {
        const Lanes r = squareRootOf(-logarithmOf(atMost(share, 1 - share)));
        Lanes ofTail = polynomialAt(r - 1.6, nearAbove);
        below = choose(isOuter, polynomialAt(r - 1.6, nearBelow), below);
        if (const auto isFar = r > 5; inAnyLane(isFar)) {
            ofTail = choose(isFar, polynomialAt(r - 5, farAbove), ofTail);
            below = choose(isFar, polynomialAt(r - 5, farBelow), below);
        }
        above = choose(isOuter, choose(centred < 0, -ofTail, ofTail), above);
    }
    return above / below;
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
