// Read once for each instruction set.
#if defined(WAYFOLD_TRANSPOSING) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_TRANSPOSING
#undef WAYFOLD_TRANSPOSING
#else
#define WAYFOLD_TRANSPOSING
#endif

#include "engine/learn/lanes/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

/// Copies a block whose rows lie in one piece into one whose columns do.
template <class Scalar>
HWY_INLINE void copyTransposed(const Scalar* from, std::ptrdiff_t byRow, std::ptrdiff_t rows, std::ptrdiff_t columns,
                               Scalar* to, std::ptrdiff_t byColumn) {
    std::ptrdiff_t row = 0;
    std::ptrdiff_t done = 0;
#if HWY_TARGET != HWY_SCALAR
    // Squares of 16 bytes a side are turned by shuffling their rows like cards.
    const hn::CappedTag<Scalar, 16 / sizeof(Scalar)> tag;
    constexpr std::ptrdiff_t side = hn::MaxLanes(decltype(tag)());
    done = columns / side * side;
    for (; row + side <= rows; row += side) {
        for (std::ptrdiff_t column = 0; column < done; column += side) {
            std::array<hn::Vec<decltype(tag)>, side> square;
            std::array<hn::Vec<decltype(tag)>, side> shuffled;
            WAYFOLD_UNROLL
            for (int i = 0; i < side; ++i)
                square[i] = hn::LoadU(tag, from + (row + i) * byRow + column);
            WAYFOLD_UNROLL
            for (int round = 1; round < side; round *= 2) {
                WAYFOLD_UNROLL
                for (int i = 0; i < side; ++i)
                    shuffled[i] = i % 2 == 0 ? hn::InterleaveLower(tag, square[i / 2], square[(i + side) / 2])
                                             : hn::InterleaveUpper(tag, square[i / 2], square[(i + side) / 2]);
                square = shuffled;
            }
            WAYFOLD_UNROLL
            for (int i = 0; i < side; ++i)
                hn::StoreU(square[i], tag, to + (column + i) * byColumn + row);
        }
    }
#endif
    for (std::ptrdiff_t i = 0; i < rows; ++i)
        for (std::ptrdiff_t column = i < row ? done : 0; column < columns; ++column)
            to[column * byColumn + i] = from[i * byRow + column];
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
