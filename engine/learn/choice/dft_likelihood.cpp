#include "engine/learn/choice/dft_likelihood.h"

#include "engine/learn/choice/dft_cases.h"

namespace wayfold {

double dftLogLikelihood(const LogitDesign& design, const DftLayout& layout, const Vector& point, Matrix& scores,
                        const FitContext& context) {
    Vector gradient;
    return DftCases(design).logLikelihood(layout, point, gradient, &scores, context);
}

/// Each case is a group by itself, with one of its options in each place, so that no case depends on its neighbours.
Matrix dftProbabilities(const LogitDesign& design, const DftLayout& layout, const Vector& point,
                        const Progress& progress) {
    static_assert(mostDftAlternatives <= DftGroup::width);
    constexpr double leastProbability = 1e-16; // Below this, the quadrature's error is larger than its result.
    constexpr int blockCases = 64;
    Matrix probabilities = Matrix::Zero(design.cases(), layout.alternatives);
    for (int first = 0; first < design.cases(); first += blockCases) {
        std::vector<DftGroup> groups;
        for (int i = first; i < std::min(first + blockCases, design.cases()); ++i) {
            if (design.optionsIn(i) == 1) {
                probabilities(i, design.alternative[design.starts[i]]) = 1;
                continue;
            }
            DftGroup& group = groups.emplace_back(design, design.optionsIn(i));
            group.used = group.options;
            for (int place = 0; place < DftGroup::width; ++place)
                group.set(place, design, i, std::min(place, group.used - 1));
        }
        const Matrix chances = probabilitiesOfGroups(groups, layout, point, progress);
        for (Index g = 0; g < chances.cols(); ++g) {
            const int i = groups[g].cases.front();
            for (int j = 0; j < groups[g].used; ++j)
                probabilities(i, design.alternative[design.starts[i] + j]) = std::max(chances(j, g), leastProbability);
            probabilities.row(i) /= probabilities.row(i).sum();
        }
    }
    return probabilities;
}

std::string describeProcess(const DftLayout& layout, const Vector& point) {
    const DftChoice process = processAt(layout, point);
    const Strings weights = transformed(process.weights, [](double weight) { return formatNumber(weight, 3); });
    Strings sentences = {tr("Travellers deliberate for %1 steps.").arg(formatNumber(process.steps, 2))};
    if (layout.hasMemory)
        sentences.push_back(
            tr("The sensitivity φ1 is %1, and the memory φ2 is %2.").arg(process.sensitivity, process.memory));
    if (layout.hasWeights)
        sentences.push_back(tr("The attention weights are %1.").arg(joined(weights, "; ")));
    return joined(sentences, " ");
}

} // namespace wayfold
