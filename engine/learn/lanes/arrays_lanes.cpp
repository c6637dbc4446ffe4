#include "engine/learn/lanes/arrays.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/lanes/arrays_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lane_functions.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// Up to one vector's worth of an array. The last piece goes through a copy, so that every value is rounded alike.
template <class Scalar, bool IsWhole>
struct Piece {
    HWY_INLINE Packed<Scalar> load(const Scalar* values, Scalar filler = 0) const {
        if constexpr (IsWhole)
            return Packed<Scalar>::load(values + first);
        std::array<Scalar, Packed<Scalar>::count> copy;
        for (std::size_t i = 0; i < copy.size(); ++i)
            copy[i] = i < size ? values[first + i] : filler;
        return Packed<Scalar>::load(copy.data());
    }

    HWY_INLINE void store(Packed<Scalar> lanes, Scalar* values) const {
        if constexpr (IsWhole)
            return lanes.store(values + first);
        std::array<Scalar, Packed<Scalar>::count> copy;
        lanes.store(copy.data());
        std::copy_n(copy.begin(), size, values + first);
    }

    /// With zeros beyond the array's end.
    HWY_INLINE Packed<Scalar> cut(Packed<Scalar> lanes) const {
        return IsWhole ? lanes : choose(hn::FirstN(typename Packed<Scalar>::Tag(), size), lanes, 0);
    }

    std::size_t first = 0;
    std::size_t size = 0;
};

template <class Scalar, class Work>
HWY_INLINE void forEachPiece(std::size_t size, const Work& work) {
    constexpr std::size_t count = Packed<Scalar>::count;
    std::size_t first = 0;
    for (; first + count <= size; first += count)
        work(Piece<Scalar, true>{first, count});
    if (first < size)
        work(Piece<Scalar, false>{first, size - first});
}

template <class Scalar>
Scalar exponentiateAll(std::span<Scalar> values, Scalar shift, Scalar least) {
    constexpr Scalar most = std::is_same_v<Scalar, float> ? 88 : 709;
    constexpr Scalar overflow = std::numeric_limits<Scalar>::infinity();
    Packed<Scalar> sum{};
    forEachPiece<Scalar>(values.size(), [&](auto piece) HWY_ATTR {
        const Packed<Scalar> x = piece.load(values.data()) - shift;
        // A missing x stays missing.
        const Packed<Scalar> power = choose(x <= most, exponentialOf(atLeast(x, least)), x * overflow);
        piece.store(power, values.data());
        sum += piece.cut(power);
    });
    return sum.sum();
}

double exponentiateDoubles(std::span<double> values, double shift, double least) {
    return exponentiateAll(values, shift, least);
}

float exponentiateFloats(std::span<float> values, float shift, float least) {
    return exponentiateAll(values, shift, least);
}

void squashAll(std::span<float> values, float shift) {
    forEachPiece<float>(values.size(), [&](auto piece) HWY_ATTR {
        piece.store(tanhOf(piece.load(values.data()) + shift), values.data());
    });
}

void invertAll(std::span<double> shares) {
    forEachPiece<double>(shares.size(), [&](auto piece) HWY_ATTR {
        piece.store(normalQuantileOf(piece.load(shares.data(), 0.5)), shares.data());
    });
}

void scaleAll(std::span<double> y, double shift, double factor, const double* x) {
    forEachPiece<double>(y.size(), [&](auto piece) HWY_ATTR { piece.store(shift + factor * piece.load(x), y.data()); });
}

/// The sums of the even and the odd pieces grow side by side.
double multiplyAll(std::span<const double> a, const double* b) {
    Lanes sum{};
    Lanes other{};
    forEachPiece<double>(a.size(), [&](auto piece) HWY_ATTR {
        const Lanes next = other + piece.load(a.data()) * piece.load(b);
        other = sum;
        sum = next;
    });
    return (sum + other).sum();
}

template <class Scalar>
Scalar addAll(std::span<const Scalar> values) {
    Packed<Scalar> sum{};
    forEachPiece<Scalar>(values.size(), [&](auto piece) HWY_ATTR { sum += piece.load(values.data()); });
    return sum.sum();
}

double addDoubles(std::span<const double> values) {
    return addAll(values);
}

float addFloats(std::span<const float> values) {
    return addAll(values);
}

void passAll(std::span<float> slopes, const float* squashed) {
    forEachPiece<float>(slopes.size(), [&](auto piece) HWY_ATTR {
        const Floats value = piece.load(squashed);
        piece.store(piece.load(slopes.data()) * (1 - value * value), slopes.data());
    });
}

void stepAll(std::span<float> parameters, const float* gradient, float* means, float* squares, float rate) {
    constexpr float tiny = 1e-30F; // Keeps the moments of dead units out of the slow denormal range.
    forEachPiece<float>(parameters.size(), [&](auto piece) HWY_ATTR {
        const Floats slope = piece.load(gradient);
        const Floats mean = 0.9F * piece.load(means) + 0.1F * slope + tiny;
        const Floats square = 0.999F * piece.load(squares) + 0.001F * slope * slope + tiny;
        piece.store(mean, means);
        piece.store(square, squares);
        piece.store(piece.load(parameters.data()) - rate * mean / (squareRootOf(square) + 1e-8F), parameters.data());
    });
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(exponentiateDoubles);
HWY_EXPORT(exponentiateFloats);
HWY_EXPORT(squashAll);
HWY_EXPORT(invertAll);
HWY_EXPORT(scaleAll);
HWY_EXPORT(multiplyAll);
HWY_EXPORT(addDoubles);
HWY_EXPORT(addFloats);
HWY_EXPORT(passAll);
HWY_EXPORT(stepAll);

double exponentiate(std::span<double> values, double shift, double least) {
    return HWY_DYNAMIC_DISPATCH(exponentiateDoubles)(values, shift, least);
}

float exponentiate(std::span<float> values, float shift, float least) {
    return HWY_DYNAMIC_DISPATCH(exponentiateFloats)(values, shift, least);
}

void squash(std::span<float> values, float shift) {
    HWY_DYNAMIC_DISPATCH(squashAll)(values, shift);
}

void toNormalQuantiles(std::span<double> shares) {
    HWY_DYNAMIC_DISPATCH(invertAll)(shares);
}

void setScaled(std::span<double> y, double shift, double factor, std::span<const double> x) {
    HWY_DYNAMIC_DISPATCH(scaleAll)(y, shift, factor, x.data());
}

double sumOfProducts(std::span<const double> a, std::span<const double> b) {
    return HWY_DYNAMIC_DISPATCH(multiplyAll)(a, b.data());
}

double sumOfValues(std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(addDoubles)(values);
}

float sumOfValues(std::span<const float> values) {
    return HWY_DYNAMIC_DISPATCH(addFloats)(values);
}

void passThroughTanh(std::span<float> slopes, const float* squashed) {
    HWY_DYNAMIC_DISPATCH(passAll)(slopes, squashed);
}

void stepByAdam(std::span<float> parameters, const float* gradient, float* means, float* squares, float rate) {
    HWY_DYNAMIC_DISPATCH(stepAll)(parameters, gradient, means, squares, rate);
}

} // namespace wayfold
#endif
