#include "engine/learn/choice/deliberation.h"

#include "engine/learn/choice/packed_deliberation.h"

namespace wayfold {
namespace {

/// The same choice in every lane, asking after alternative `first` in the first lane, and the next ones in the others.
PackedChoices askingFrom(const DftChoice& choice, int first) {
    PackedChoices choices(choice);
    choices.size = static_cast<int>(choice.attributes.rows());
    for (int j = 0; j < choices.size; ++j) {
        const auto rowIn = [&](int lane) { return alternativeAt(j, std::min(first + lane, choices.size - 1)); };
        choices.initial[j] = lanesOf([&](int lane) { return choice.initial[rowIn(lane)]; });
        for (Index k = 0; k < choice.attributes.cols(); ++k)
            choices.attributes[k][j] = lanesOf([&](int lane) { return choice.attributes(rowIn(lane), k); });
    }
    return choices;
}

} // namespace

SmallVector Deliberation::probabilities() const {
    SmallVector all(choice_.attributes.rows());
    for (int first = 0; first < all.size(); first += laneCount) {
        const PackedChoices choices = askingFrom(choice_, first);
        const Lanes some = PackedDeliberation(choices).probability();
        for (int lane = 0; lane < laneCount && first + lane < all.size(); ++lane)
            all[first + lane] = some[lane];
    }
    return all;
}

double Deliberation::probability(int alternative) const {
    const PackedChoices choices = askingFrom(choice_, alternative);
    return PackedDeliberation(choices).probability()[0];
}

double Deliberation::logProbability(int alternative, DftChoice& slopes) const {
    const PackedChoices choices = askingFrom(choice_, alternative);
    PackedChoices packed = choices;
    const Lanes value = PackedDeliberation(choices).logProbability(packed);
    const auto placeOf = [&](Index row) { return alternativeAt(static_cast<int>(row), alternative); };
    const Index attributes = choice_.attributes.cols();
    slopes = {.attributes = Matrix::NullaryExpr(choices.size, attributes,
                                                [&](Index j, Index k) { return packed.attributes[k][placeOf(j)][0]; }),
              .weights = Vector::NullaryExpr(attributes, [&](Index k) { return packed.weights[k][0]; }),
              .initial = SmallVector::NullaryExpr(choices.size, [&](Index j) { return packed.initial[placeOf(j)][0]; }),
              .noise = packed.noise[0],
              .steps = packed.steps[0],
              .sensitivity = packed.sensitivity[0],
              .memory = packed.memory[0]};
    return value[0];
}

} // namespace wayfold
