#include "engine/learn/choice/dft_cases.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/choice/dft_cases_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/choice/packed_deliberation.h"

#include <hwy/cache_control.h>

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// Works out the probabilities and scores of a group's places from `first` on, one in each lane.
class LaneScorer {
public:
    LaneScorer(const DftLayout& layout, const Vector& point)
        : choices_(processAt(layout, point)), slopes_(choices_), layout_(layout), point_(point), score_(layout.size()) {
        choices_.hasMemory = layout.hasMemory;
    }

    Lanes probabilities(const DftGroup& group, int first) {
        gather(group, first);
        return PackedDeliberation(choices_).probability();
    }

    /// Also sets score().
    Lanes logProbabilities(const DftGroup& group, int first) {
        gather(group, first);
        const Lanes value = PackedDeliberation(choices_).logProbability(slopes_);
        chainToPoint();
        return value;
    }

    Lanes score(int parameter) const { return score_[parameter]; }

private:
    /// What term k is a part of.
    LaneVector& partOf(PackedChoices& choices, int k) const {
        return layout_.attributeOf[k] < 0 ? choices.initial : choices.attributes[layout_.attributeOf[k]];
    }

    Lanes termAt(int k, int option) const {
        return Lanes::load(terms_ + (option * layout_.attributeOf.size() + k) * DftGroup::width);
    }

    void gather(const DftGroup& group, int first) {
        terms_ = group.terms.data() + first;
        const int size = choices_.size = group.options;
        for (int j = 0; j < size; ++j) {
            choices_.initial[j] = 0;
            for (LaneVector& attribute : choices_.attributes)
                attribute[j] = 0;
        }
        for (int k = 0; k < std::ssize(layout_.attributeOf); ++k) {
            const Lanes coefficient = k < layout_.freeTerms ? point_[k] : 1;
            LaneVector& part = partOf(choices_, k);
            for (int j = 0; j < size; ++j)
                part[j] += coefficient * termAt(k, j);
        }
    }

    /// Carries the slopes by the choices' members over to the entries of the point.
    void chainToPoint() {
        for (int k = 0; k < layout_.freeTerms; ++k) {
            const LaneVector& slopes = partOf(slopes_, k);
            Lanes sum{};
            for (int j = 0; j < choices_.size; ++j)
                sum += termAt(k, j) * slopes[j];
            score_[k] = sum;
        }
        score_[layout_.stepsAt()] = slopes_.steps * (choices_.steps - 1);
        if (layout_.hasMemory) {
            const double alternatives = layout_.alternatives;
            score_[layout_.sensitivityAt()] = slopes_.sensitivity * choices_.sensitivity;
            score_[layout_.memoryAt()] = slopes_.memory * choices_.memory * (1 - choices_.memory * alternatives);
        }
        if (layout_.hasWeights) {
            score_[layout_.noiseAt()] = slopes_.noise;
            Lanes meanSlope{};
            for (int k = 0; k < layout_.attributes; ++k)
                meanSlope += choices_.weights[k] * slopes_.weights[k];
            for (int k = 1; k < layout_.attributes; ++k)
                score_[layout_.noiseAt() + k] = choices_.weights[k] * (slopes_.weights[k] - meanSlope);
        }
    }

    PackedChoices choices_;
    PackedChoices slopes_;
    const DftLayout& layout_;
    const Vector& point_;
    const double* terms_ = nullptr;
    LaneList<Lanes> score_;
};

double scoreAll(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point, double* gradient,
                Matrix* scores, const Progress& progress) {
    LaneScorer scorer(layout, point);
    Lanes value{};
    LaneList<Lanes> slopes(layout.size());
    for (std::size_t g = 0; g < groups.size(); ++g) {
        progress.check();
        const DftGroup& group = groups[g];
        // The next group's terms arrive from memory while this one is worked on.
        for (Index k = 0; g + 1 < groups.size() && k < groups[g + 1].terms.cols(); ++k)
            hwy::Prefetch(&groups[g + 1].terms(0, k));
        for (int first = 0; first < group.used; first += laneCount) {
            const Lanes weight = Lanes::load(&group.weights[first]);
            value += weight * scorer.logProbabilities(group, first);
            for (int k = 0; k < layout.size(); ++k) {
                const Lanes score = weight * scorer.score(k);
                slopes[k] += score;
                for (int lane = 0; scores && lane < std::min(laneCount, group.used - first); ++lane)
                    (*scores)(k, group.cases[first + lane]) = score[lane];
            }
        }
    }
    for (int k = 0; k < layout.size(); ++k)
        gradient[k] = slopes[k].sum();
    return value.sum();
}

Matrix findProbabilities(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point,
                         const Progress& progress) {
    LaneScorer scorer(layout, point);
    Matrix chances(DftGroup::width, groups.size());
    for (Index g = 0; g < chances.cols(); ++g) {
        progress.check();
        for (int first = 0; first < groups[g].used; first += laneCount)
            scorer.probabilities(groups[g], first).store(&chances(first, g));
    }
    return chances;
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(scoreAll);
HWY_EXPORT(findProbabilities);

double scoreGroups(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point, double* gradient,
                   Matrix* scores, const Progress& progress) {
    return HWY_DYNAMIC_DISPATCH(scoreAll)(groups, layout, point, gradient, scores, progress);
}

Matrix probabilitiesOfGroups(std::span<const DftGroup> groups, const DftLayout& layout, const Vector& point,
                             const Progress& progress) {
    return HWY_DYNAMIC_DISPATCH(findProbabilities)(groups, layout, point, progress);
}

} // namespace wayfold
#endif
