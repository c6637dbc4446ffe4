#include "engine/learn/lanes/products.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/lanes/products_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/transposing.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

using Size = std::ptrdiff_t;

/// Works through the result in tiles of up to two vectors by six columns. Their sums fill the registers, and hide the
/// time that each must wait for its last step.
template <class Scalar>
class Multiplier {
public:
    explicit Multiplier(const MatrixProduct<Scalar>& product) : product_(product) {}

    void run() {
        const Size depth = product_.left.columns;
        for (firstStep_ = 0; firstStep_ < std::max<Size>(depth, 1); firstStep_ += mostSteps) {
            steps_ = std::min(mostSteps, depth - firstStep_);
            for (firstRow_ = 0; firstRow_ < product_.result.rows; firstRow_ += mostRows) {
                rows_ = std::min(mostRows, product_.result.rows - firstRow_);
                if (product_.start)
                    std::copy_n(product_.start + firstRow_, rows_, start_.begin());
                if (rows_ > count)
                    multiplyStrip<2>();
                else
                    multiplyStrip<1>();
            }
        }
    }

private:
    using Values = Packed<Scalar>;
    static constexpr Size count = Values::count;
    static constexpr Size mostRows = 2 * count;
    static constexpr Size mostColumns = 6;
    /// So many columns of a strip of the left matrix stay in the first cache.
    static constexpr Size mostSteps = 128;

    template <int Vectors>
    void multiplyStrip() {
        static constexpr std::array ofWidth = {
            &Multiplier::multiplyTile<Vectors, 1>, &Multiplier::multiplyTile<Vectors, 2>,
            &Multiplier::multiplyTile<Vectors, 3>, &Multiplier::multiplyTile<Vectors, 4>,
            &Multiplier::multiplyTile<Vectors, 5>, &Multiplier::multiplyTile<Vectors, 6>};
        const Size columns =
            product_.isLowerOnly ? std::min(product_.result.columns, firstRow_ + rows_) : product_.result.columns;
        findStrip<Vectors>(columns);
        for (Size column = 0; column < columns;) {
            const Size rest = columns - column;
            const Size width = rest <= mostColumns ? rest : rest <= 9 ? 4 : mostColumns; // Fewer than four would wait.
            const bool isRagged = rows_ < Vectors * count || (product_.isLowerOnly && column + width > firstRow_ + 1);
            if (isRagged) {
                copyTile<false>(column, width);
                (this->*ofWidth[width - 1])(column, tile_.data(), mostRows);
                copyTile<true>(column, width);
            } else {
                (this->*ofWidth[width - 1])(column, product_.result.at(firstRow_, column), product_.result.byColumn);
            }
            column += width;
        }
    }

    /// The left matrix's rows at hand. They are copied unless they can be read where they are as quickly.
    template <int Vectors>
    void findStrip(Size columns) {
        constexpr Size height = Vectors * count;
        const MatrixView<const Scalar> left = product_.left;
        const Size rows = rows_;
        const Size steps = steps_;
        const Scalar* const first = left.at(firstRow_, firstStep_);
        const bool isWhole = left.byRow == 1 && rows == height;
        const bool isCompact = left.byColumn % count == 0 && left.byColumn <= 8 * count;
        const bool isKept = isWhole && (columns <= 2 * mostColumns || isCompact);
        strip_ = isKept ? first : copy_.data();
        stripStride_ = isKept ? left.byColumn : height;
        if (isKept)
            return;
        // Whole vectors may be read past the last row, as long as they end within the matrix.
        const Size reach = (left.columns - 1 - firstStep_) * left.byColumn + left.rows - firstRow_;
        const auto isReadable = [&](Size step) { return left.byRow == 1 && step * left.byColumn + height <= reach; };
        Size step = 0;
        for (; step < steps && isReadable(step); ++step)
            for (Size v = 0; v < height; v += count)
                choose(hn::FirstN(typename Values::Tag(), std::min(rows - v, count)),
                       Values::load(first + step * left.byColumn + v), 0)
                    .store(&copy_[step * height + v]);
        for (Size i = step * height; i < steps * height && rows < height; i += count)
            Values{}.store(&copy_[i]);
        if (left.byColumn == 1 && step == 0)
            return copyTransposed(first, left.byRow, rows, steps, copy_.data(), height);
        for (Size row = 0; row < rows; ++row)
            for (Size k = step; k < steps; ++k)
                copy_[k * height + row] = first[row * left.byRow + k * left.byColumn];
    }

    bool startsAfresh() const { return product_.mode == ProductMode::Set && firstStep_ == 0; }

    /// Between the result and `tile_`.
    template <bool IsBack>
    void copyTile(Size firstColumn, Size width) {
        if (!IsBack && startsAfresh())
            return;
        for (Size j = 0; j < width; ++j) {
            Scalar* const own = product_.result.at(firstRow_, firstColumn + j);
            Scalar* const copy = &tile_[j * mostRows];
            const Size first = product_.isLowerOnly ? std::max<Size>(firstColumn + j - firstRow_, 0) : 0;
            std::copy((IsBack ? copy : own) + first, (IsBack ? copy : own) + rows_, (IsBack ? own : copy) + first);
        }
    }

    template <int Vectors, int Width>
    void multiplyTile(Size firstColumn, Scalar* result, Size resultStride) const {
        std::array<Values, std::size_t{Vectors} * Width> sums;
        WAYFOLD_UNROLL
        for (int i = 0; i < Vectors * Width; ++i)
            sums[i] = 0;
        const MatrixView<const Scalar> right = product_.right;
        const Scalar* left = strip_;
        const Scalar* factors = right.at(firstStep_, firstColumn);
        for (Size step = 0; step < steps_; ++step, left += stripStride_, factors += right.byRow) {
            WAYFOLD_UNROLL
            for (int i = 0; i < Vectors * Width; ++i)
                sums[i] += Values::load(left + i % Vectors * count) * factors[i / Vectors * right.byColumn];
        }
        const Scalar sign = product_.mode == ProductMode::Subtract ? -1 : 1;
        const Scalar* start = startsAfresh() ? start_.data() : result;
        const Size startStride = startsAfresh() ? 0 : resultStride;
        WAYFOLD_UNROLL
        for (int i = 0; i < Vectors * Width; ++i) {
            const Size row = i % Vectors * count;
            (Values::load(start + i / Vectors * startStride + row) + sign * sums[i])
                .store(result + i / Vectors * resultStride + row);
        }
    }

    HWY_ALIGN std::array<Scalar, mostRows * mostSteps> copy_;
    HWY_ALIGN std::array<Scalar, mostRows * mostColumns> tile_{};
    /// Of the rows at hand.
    HWY_ALIGN std::array<Scalar, mostRows> start_{};
    const MatrixProduct<Scalar>& product_;
    const Scalar* strip_ = nullptr;
    Size stripStride_ = 0;
    Size firstStep_ = 0;
    Size steps_ = 0;
    Size firstRow_ = 0;
    Size rows_ = 0;
};

void multiplyDoubles(const MatrixProduct<double>& product) {
    Multiplier(product).run();
}

void multiplyFloats(const MatrixProduct<float>& product) {
    Multiplier(product).run();
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(multiplyDoubles);
HWY_EXPORT(multiplyFloats);

void compute(const MatrixProduct<double>& product) {
    HWY_DYNAMIC_DISPATCH(multiplyDoubles)(product);
}

void compute(const MatrixProduct<float>& product) {
    HWY_DYNAMIC_DISPATCH(multiplyFloats)(product);
}

} // namespace wayfold
#endif
