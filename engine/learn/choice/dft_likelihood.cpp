#include "engine/learn/choice/dft_likelihood.h"

#include "engine/core/job_pool.h"
#include "engine/learn/choice/deliberation.h"

namespace wayfold {
namespace {

/// All that is the same in every case.
DftChoice processAt(const DftLayout& layout, const Vector& point) {
    DftChoice choice{.weights = Vector::Ones(layout.attributes), .steps = 1 + std::exp(point[layout.stepsAt()])};
    if (layout.hasMemory) {
        choice.sensitivity = std::exp(point[layout.sensitivityAt()]);
        choice.memory = 1 / (1 + std::exp(-point[layout.memoryAt()])) / layout.alternatives;
    }
    if (layout.hasWeights) {
        choice.noise = point[layout.noiseAt()];
        choice.weights.tail(layout.attributes - 1) = point.tail(layout.attributes - 1).array().exp();
    }
    choice.weights /= choice.weights.sum();
    return choice;
}

void fillCase(const LogitDesign& design, const DftLayout& layout, const Vector& point, int i, DftChoice& choice) {
    choice.attributes.setZero(design.optionsIn(i), layout.attributes);
    choice.initial.setZero(design.optionsIn(i));
    for (int j = 0; j < design.optionsIn(i); ++j) {
        for (int k = 0; k < design.x.rows(); ++k) {
            const double coefficient = k < layout.freeTerms ? point[k] : 1;
            const double part = coefficient * design.x(k, design.starts[i] + j);
            if (layout.attributeOf[k] < 0)
                choice.initial[j] += part;
            else
                choice.attributes(j, layout.attributeOf[k]) += part;
        }
    }
}

/// Carries the slopes by a choice's members over to the entries of the point.
void chainToPoint(const LogitDesign& design, const DftLayout& layout, int i, const DftChoice& choice,
                  const DftChoice& slopes, Eigen::Ref<Vector> score) {
    for (int j = 0; j < design.optionsIn(i); ++j)
        for (int k = 0; k < layout.freeTerms; ++k)
            score[k] += design.x(k, design.starts[i] + j) *
                        (layout.attributeOf[k] < 0 ? slopes.initial[j] : slopes.attributes(j, layout.attributeOf[k]));
    score[layout.stepsAt()] = slopes.steps * (choice.steps - 1);
    if (layout.hasMemory) {
        score[layout.sensitivityAt()] = slopes.sensitivity * choice.sensitivity;
        score[layout.memoryAt()] = slopes.memory * choice.memory * (1 - choice.memory * layout.alternatives);
    }
    if (layout.hasWeights) {
        score[layout.noiseAt()] = slopes.noise;
        for (int k = 1; k < layout.attributes; ++k)
            score[layout.noiseAt() + k] = choice.weights[k] * (slopes.weights[k] - slopes.weights.dot(choice.weights));
    }
}

} // namespace

double dftLogLikelihood(const LogitDesign& design, const DftLayout& layout, const Vector& point, Matrix& scores,
                        const FitContext& context) {
    constexpr int blockCases = 256;
    scores.setZero(layout.size(), design.cases());
    Vector sums = Vector::Zero((design.cases() + blockCases - 1) / blockCases);
    JobPool(context.threads).run(static_cast<int>(sums.size()), [&](int block) {
        DftChoice choice = processAt(layout, point);
        DftChoice slopes;
        for (int i = block * blockCases; i < std::min(design.cases(), (block + 1) * blockCases); ++i) {
            context.progress.check();
            if (design.optionsIn(i) < 2)
                continue;
            int chosen = 0;
            const double weight = design.chosen.segment(design.starts[i], design.optionsIn(i)).maxCoeff(&chosen);
            fillCase(design, layout, point, i, choice);
            sums[block] += weight * Deliberation(choice).logProbability(chosen, slopes);
            chainToPoint(design, layout, i, choice, slopes, scores.col(i));
            scores.col(i) *= weight;
        }
    });
    return scores.allFinite() ? sums.sum() : -infinity;
}

Matrix dftProbabilities(const LogitDesign& design, const DftLayout& layout, const Vector& point,
                        const Progress& progress) {
    constexpr double leastProbability = 1e-16; // Below this, the quadrature's error is larger than its result.
    Matrix probabilities = Matrix::Zero(design.cases(), layout.alternatives);
    DftChoice choice = processAt(layout, point);
    for (int i = 0; i < design.cases(); ++i) {
        progress.check();
        const int* offered = &design.alternative[design.starts[i]];
        if (design.optionsIn(i) == 1) {
            probabilities(i, *offered) = 1;
            continue;
        }
        fillCase(design, layout, point, i, choice);
        const Deliberation deliberation(choice);
        for (int j = 0; j < design.optionsIn(i); ++j)
            probabilities(i, offered[j]) = std::max(deliberation.probability(j), leastProbability);
        probabilities.row(i) /= probabilities.row(i).sum();
    }
    return probabilities;
}

std::string describeProcess(const DftLayout& layout, const Vector& point) {
    const DftChoice process = processAt(layout, point);
    Strings weights;
    for (const double weight : process.weights)
        weights.push_back(formatNumber(weight, 3));
    Strings sentences = {tr("Travellers deliberate for %1 steps.").arg(formatNumber(process.steps, 2))};
    if (layout.hasMemory)
        sentences.push_back(
            tr("The sensitivity φ1 is %1, and the memory φ2 is %2.").arg(process.sensitivity, process.memory));
    if (layout.hasWeights)
        sentences.push_back(tr("The attention weights are %1.").arg(joined(weights, "; ")));
    return joined(sentences, " ");
}

} // namespace wayfold
