// Read once for each instruction set.
#if defined(WAYFOLD_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_LANES
#undef WAYFOLD_LANES
#else
#define WAYFOLD_LANES
#endif

#include "engine/learn/lanes/targets.h"

#include <array>
#include <cstddef>
#include <hwy/highway.h>
#include <vector>

/// Before a loop of a few fixed steps, whose values should stay in registers.
#define WAYFOLD_UNROLL HWY_UNROLL(24)

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// As many numbers as the processor works on at once. A plain number stands for itself in every lane.
template <class Scalar>
struct Packed {
    using Tag = hn::ScalableTag<Scalar>;
    using Raw = hn::Vec<Tag>;
    using Mask = hn::Mask<Tag>;
    static constexpr int count = hn::MaxLanes(Tag());

    Packed() = default;
    HWY_INLINE Packed(Raw lanes) : raw(lanes) {}
    HWY_INLINE Packed(Scalar value) : raw(hn::Set(Tag(), value)) {}

    static HWY_INLINE Packed load(const Scalar* values) { return hn::LoadU(Tag(), values); }
    HWY_INLINE void store(Scalar* values) const { hn::StoreU(raw, Tag(), values); }
    HWY_INLINE Scalar operator[](int lane) const {
        std::array<Scalar, count> all;
        store(all.data());
        return all[lane];
    }
    HWY_INLINE Scalar sum() const { return hn::GetLane(hn::SumOfLanes(Tag(), raw)); }
    HWY_INLINE Scalar highest() const { return hn::GetLane(hn::MaxOfLanes(Tag(), raw)); }

    friend HWY_ATTR HWY_INLINE Packed operator-(Packed a) { return hn::Neg(a.raw); }
    friend HWY_ATTR HWY_INLINE Packed operator+(Packed a, Packed b) { return hn::Add(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Packed operator-(Packed a, Packed b) { return hn::Sub(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Packed operator*(Packed a, Packed b) { return hn::Mul(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Packed operator/(Packed a, Packed b) { return hn::Div(a.raw, b.raw); }
    HWY_INLINE Packed& operator+=(Packed other) { return *this = *this + other; }
    HWY_INLINE Packed& operator-=(Packed other) { return *this = *this - other; }
    HWY_INLINE Packed& operator*=(Packed other) { return *this = *this * other; }
    HWY_INLINE Packed& operator/=(Packed other) { return *this = *this / other; }
    friend HWY_ATTR HWY_INLINE Mask operator<(Packed a, Packed b) { return hn::Lt(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Mask operator>(Packed a, Packed b) { return hn::Gt(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Mask operator<=(Packed a, Packed b) { return hn::Le(a.raw, b.raw); }
    friend HWY_ATTR HWY_INLINE Packed choose(Mask holds, Packed then, Packed otherwise) {
        return hn::IfThenElse(holds, then.raw, otherwise.raw);
    }
    friend HWY_ATTR HWY_INLINE Packed absoluteOf(Packed x) { return hn::Abs(x.raw); }
    friend HWY_ATTR HWY_INLINE Packed squareRootOf(Packed x) { return hn::Sqrt(x.raw); }
    /// A missing x gives either the bound or a missing value, depending on the instruction set.
    friend HWY_ATTR HWY_INLINE Packed atMost(Packed x, Packed bound) { return hn::Min(x.raw, bound.raw); }
    friend HWY_ATTR HWY_INLINE Packed atLeast(Packed x, Packed bound) { return hn::Max(x.raw, bound.raw); }

    alignas(count * sizeof(Scalar)) Raw raw;
};

using Lanes = Packed<double>;
using Floats = Packed<float>;
inline constexpr int laneCount = Lanes::count;

/// Lanes, or arrays of them, that start at zero. A std::vector is compiled for the oldest instruction set, which cannot
/// handle them, so it only lends its bytes.
template <class Item>
class LaneList {
public:
    explicit LaneList(std::size_t size = 0) : room_(size) {}

    void clearTo(std::size_t size) { room_.assign(size, {}); }
    void resize(std::size_t size) { room_.resize(size); }
    std::size_t size() const { return room_.size(); }

    Item* begin() { return reinterpret_cast<Item*>(room_.data()); }
    const Item* begin() const { return reinterpret_cast<const Item*>(room_.data()); }
    Item* end() { return begin() + size(); }
    const Item* end() const { return begin() + size(); }
    Item& operator[](std::size_t i) { return begin()[i]; }
    const Item& operator[](std::size_t i) const { return begin()[i]; }

private:
    struct alignas(Lanes::count * sizeof(double)) Room {
        std::array<std::byte, sizeof(Item)> bytes;
    };

    std::vector<Room> room_;
};

HWY_INLINE bool inAnyLane(Lanes::Mask holds) {
    return !hn::AllFalse(Lanes::Tag(), holds);
}

/// lane(0), lane(1) and so on.
template <class Lane>
HWY_INLINE Lanes lanesOf(const Lane& lane) {
    std::array<double, laneCount> values;
    for (int i = 0; i < laneCount; ++i)
        values[i] = lane(i);
    return Lanes::load(values.data());
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
