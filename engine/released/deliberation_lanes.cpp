#include "engine/released/choice.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/released/deliberation_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/choice/packed_deliberation.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

/// The same choice in every lane, asking after one alternative.
PackedChoices askingAfter(const DftChoice& choice, int alternative) {
    PackedChoices choices(choice);
    choices.size = static_cast<int>(choice.attributes.rows());
    for (int j = 0; j < choices.size; ++j) {
        const int row = alternativeAt(j, alternative);
        choices.initial[j] = Lanes(choice.initial[row]);
        for (Index k = 0; k < choice.attributes.cols(); ++k)
            choices.attributes[k][j] = Lanes(choice.attributes(row, k));
    }
    return choices;
}

Orthant orthantOf(const SmallVector& limits, const SmallMatrix& covariance) {
    Orthant orthant;
    orthant.size = static_cast<int>(limits.size());
    for (int i = 0; i < orthant.size; ++i) {
        orthant.limits[i] = Lanes(limits[i]);
        for (int j = 0; j < orthant.size; ++j)
            orthant.covariance[i][j] = Lanes(covariance(i, j));
    }
    return orthant;
}

double probabilityOfChoice(const DftChoice& choice, int alternative) {
    const PackedChoices choices = askingAfter(choice, alternative);
    return PackedDeliberation(choices).probability()[0];
}

double logProbabilityOfChoice(const DftChoice& choice, int alternative, DftChoice& slopes) {
    const PackedChoices choices = askingAfter(choice, alternative);
    PackedChoices packed = choices;
    const Lanes value = PackedDeliberation(choices).logProbability(packed);
    const Index attributes = choice.attributes.cols();
    slopes = {.attributes = Matrix(choices.size, attributes),
              .weights = Vector(attributes),
              .initial = SmallVector(choices.size),
              .noise = packed.noise[0],
              .steps = packed.steps[0],
              .sensitivity = packed.sensitivity[0],
              .memory = packed.memory[0]};
    for (int j = 0; j < choices.size; ++j) {
        const int place = alternativeAt(j, alternative);
        slopes.initial[j] = packed.initial[place][0];
        for (Index k = 0; k < attributes; ++k) {
            slopes.attributes(j, k) = packed.attributes[k][place][0];
            slopes.weights[k] = packed.weights[k][0];
        }
    }
    return value[0];
}

double probabilityBelow(const SmallVector& limits, const SmallMatrix& covariance) {
    return probabilityOf(orthantOf(limits, covariance))[0];
}

double probabilityWithSlopes(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                             SmallMatrix& byCovariance) {
    Orthant slopes;
    const Lanes probability = probabilityOf(orthantOf(limits, covariance), slopes);
    byLimits.resize(slopes.size);
    byCovariance.resize(slopes.size, slopes.size);
    for (int i = 0; i < slopes.size; ++i) {
        byLimits[i] = slopes.limits[i][0];
        for (int j = 0; j < slopes.size; ++j)
            byCovariance(i, j) = slopes.covariance[i][j][0];
    }
    return probability[0];
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(probabilityOfChoice);
HWY_EXPORT(logProbabilityOfChoice);
HWY_EXPORT(probabilityBelow);
HWY_EXPORT(probabilityWithSlopes);

SmallVector Deliberation::probabilities() const {
    SmallVector all(choice_.attributes.rows());
    for (int j = 0; j < all.size(); ++j)
        all[j] = probability(j);
    return all;
}

double Deliberation::probability(int alternative) const {
    return HWY_DYNAMIC_DISPATCH(probabilityOfChoice)(choice_, alternative);
}

double Deliberation::logProbability(int alternative, DftChoice& slopes) const {
    return HWY_DYNAMIC_DISPATCH(logProbabilityOfChoice)(choice_, alternative, slopes);
}

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance) {
    return HWY_DYNAMIC_DISPATCH(probabilityBelow)(limits, covariance);
}

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance) {
    return HWY_DYNAMIC_DISPATCH(probabilityWithSlopes)(limits, covariance, byLimits, byCovariance);
}

} // namespace wayfold
#endif
