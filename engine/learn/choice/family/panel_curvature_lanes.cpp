#include "engine/learn/choice/family/panel_curvature.h"

#include "engine/learn/linear_algebra.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/choice/family/panel_curvature_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// Works through the points, a block of `Width` vectors at a time.
class CurvatureSum {
public:
    CurvatureSum(const PanelSlopes& slopes, const TastePoints& points)
        : slopes_(slopes), points_(points), terms_(slopes.differences.rows()), rivals_(slopes.differences.cols()),
          parameters_(slopes.factors.cols()), scores_(terms_ * widest), deviations_(rivals_ * widest),
          curvatures_(terms_ * terms_ * widest), sums_(parameters_ * parameters_) {}

    Matrix lowerTriangle() {
        addBlocks<widest>();
        addBlocks<1>();
        Matrix sum = Matrix::Zero(parameters_, parameters_);
        for (Index a = 0; a < parameters_; ++a)
            for (Index b = 0; b <= a; ++b)
                sum(a, b) = sums_[a * parameters_ + b].sum();
        return sum;
    }

private:
    static constexpr Index widest = 4;

    template <Index Width>
    void addBlocks() {
        for (; first_ + Width * laneCount <= points_.posterior.size(); first_ += Width * laneCount) {
            for (Index k = 0; k < terms_; ++k) {
                findDeviations<Width>(k);
                for (Index other = 0; other <= k; ++other)
                    findCurvature<Width>(k, other);
            }
            addToSums<Width>();
        }
    }

    HWY_INLINE Lanes at(const Matrix& byPoint, Index column, Index vector) const {
        return Lanes::load(&byPoint(first_ + vector * laneCount, column));
    }

    /// P (x − x̄) of term k for each rival, and Σ x̄, which is minus the term's score.
    template <Index Width>
    HWY_INLINE void findDeviations(Index k) {
        for (Index i = 0; i < Width; ++i)
            scores_[k * widest + i] = 0;
        for (Index begin = 0; const Index end : slopes_.caseEnds) {
            WAYFOLD_UNROLL
            for (Index i = 0; i < Width; ++i) {
                Lanes average{};
                for (Index rival = begin; rival < end; ++rival)
                    average += slopes_.differences(k, rival) * at(points_.chances, rival, i);
                for (Index rival = begin; rival < end; ++rival)
                    deviations_[rival * Width + i] =
                        at(points_.chances, rival, i) * (slopes_.differences(k, rival) - average);
                scores_[k * widest + i] += average;
            }
            begin = end;
        }
    }

    template <Index Width>
    HWY_INLINE void findCurvature(Index k, Index other) {
        std::array<Lanes, Width> sums;
        WAYFOLD_UNROLL
        for (Index i = 0; i < Width; ++i)
            sums[i] = -scores_[k * widest + i] * scores_[other * widest + i];
        for (Index rival = 0; rival < rivals_; ++rival) {
            WAYFOLD_UNROLL
            for (Index i = 0; i < Width; ++i)
                sums[i] += slopes_.differences(other, rival) * deviations_[rival * Width + i];
        }
        WAYFOLD_UNROLL
        for (Index i = 0; i < Width; ++i)
            curvatures_[(k * terms_ + other) * widest + i] =
                sums[i] * Lanes::load(&points_.posterior[first_ + i * laneCount]);
    }

    template <Index Width>
    HWY_INLINE void addToSums() {
        for (Index a = 0; a < parameters_; ++a) {
            for (Index b = 0; b <= a; ++b) {
                const auto [low, high] = std::minmax(slopes_.termOfParameter[a], slopes_.termOfParameter[b]);
                const Lanes* const curvature = &curvatures_[(high * terms_ + low) * widest];
                Lanes sum = sums_[a * parameters_ + b];
                WAYFOLD_UNROLL
                for (Index i = 0; i < Width; ++i)
                    sum += at(slopes_.factors, a, i) * at(slopes_.factors, b, i) * curvature[i];
                sums_[a * parameters_ + b] = sum;
            }
        }
    }

    const PanelSlopes& slopes_;
    const TastePoints& points_;
    Index terms_;
    Index rivals_;
    Index parameters_;
    /// The first point of the block at hand.
    Index first_ = 0;
    LaneList<Lanes> scores_;
    LaneList<Lanes> deviations_;
    /// By two terms, times the posterior.
    LaneList<Lanes> curvatures_;
    LaneList<Lanes> sums_;
};

Matrix sumCurvatures(const PanelSlopes& slopes, const TastePoints& points) {
    return CurvatureSum(slopes, points).lowerTriangle();
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(sumCurvatures);

Matrix PanelSlopes::meanCurvatureUnder(const TastePoints& points) const {
    Matrix sum = HWY_DYNAMIC_DISPATCH(sumCurvatures)(*this, points);
    mirrorLower(sum);
    return sum;
}

} // namespace wayfold
#endif
