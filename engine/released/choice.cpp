#include "engine/released/choice.h"

#include "engine/core/error.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/packed_deliberation.h"

namespace wayfold {
namespace {

/// The same choice in every lane, asking after one alternative.
PackedChoices askingAfter(const DftChoice& choice, int alternative) {
    PackedChoices choices(choice);
    choices.size = static_cast<int>(choice.attributes.rows());
    for (int j = 0; j < choices.size; ++j) {
        const int row = alternativeAt(j, alternative);
        choices.initial[j] = inEveryLane(choice.initial[row]);
        for (Index k = 0; k < choice.attributes.cols(); ++k)
            choices.attributes[k][j] = inEveryLane(choice.attributes(row, k));
    }
    return choices;
}

Orthant orthantOf(const SmallVector& limits, const SmallMatrix& covariance) {
    Orthant orthant;
    orthant.size = static_cast<int>(limits.size());
    for (int i = 0; i < orthant.size; ++i) {
        orthant.limits[i] = inEveryLane(limits[i]);
        for (int j = 0; j < orthant.size; ++j)
            orthant.covariance[i][j] = inEveryLane(covariance(i, j));
    }
    return orthant;
}

} // namespace

SmallVector Deliberation::probabilities() const {
    SmallVector all(choice_.attributes.rows());
    for (int j = 0; j < all.size(); ++j)
        all[j] = probability(j);
    return all;
}

double Deliberation::probability(int alternative) const {
    const PackedChoices choices = askingAfter(choice_, alternative);
    return PackedDeliberation(choices).probability()[0];
}

double Deliberation::logProbability(int alternative, DftChoice& slopes) const {
    const PackedChoices choices = askingAfter(choice_, alternative);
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

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance) {
    return probabilityOf(orthantOf(limits, covariance))[0];
}

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance) {
    Orthant slopes;
    const Lanes probability = probabilityOf(orthantOf(limits, covariance), slopes);
    byLimits = SmallVector::NullaryExpr(slopes.size, [&](Index i) { return slopes.limits[i][0]; });
    byCovariance = SmallMatrix::NullaryExpr(slopes.size, slopes.size,
                                            [&](Index i, Index j) { return slopes.covariance[i][j][0]; });
    return probability[0];
}

std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives) {
    std::vector<int> nestOf = NestNetwork(nests, alternatives, false).plainNests();
    if (nestOf.empty())
        throw InputError(tr("These nests have more than one level."));
    return nestOf;
}

Matrix nestedProbabilities(const Matrix& utilities, const Matrix& available, const std::vector<int>& nestOf,
                           const Vector& lambdas) {
    Vector logSums;
    return NestNetwork(nestOf, static_cast<int>(lambdas.size())).probabilities(utilities, available, lambdas, logSums);
}

Matrix covarianceOf(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    return infer(screened, maximum).covariance;
}

} // namespace wayfold
