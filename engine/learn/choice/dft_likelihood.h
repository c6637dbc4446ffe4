#pragma once

#include "engine/learn/choice/logit_design.h"
#include "engine/learn/learner.h"

namespace wayfold {

/// What the entries of a point mean. It holds the coefficients of the free terms; τ, with t = 1 + exp τ; with memory,
/// ln φ1 and the logit of φ2 × alternatives; with weights, σ and the logits of all weights but the first.
struct DftLayout {
    /// For each term of the design, its attribute; -1 for a part of the initial preference.
    std::vector<int> attributeOf;
    /// The later terms have the coefficient 1.
    int freeTerms = 0;
    int attributes = 0;
    int alternatives = 0;
    bool hasMemory = false;
    bool hasWeights = false;

    int stepsAt() const { return freeTerms; }
    int sensitivityAt() const { return freeTerms + 1; }
    int memoryAt() const { return freeTerms + 2; }
    int noiseAt() const { return freeTerms + (hasMemory ? 3 : 1); }
    int size() const { return noiseAt() + (hasWeights ? attributes : 0); }

    void serialize(Archive& archive) {
        archive(attributeOf, freeTerms, attributes, alternatives, hasMemory, hasWeights);
    }
};

/// Not finite where a choice has no probability. Fills `scores` with parameters × cases.
double dftLogLikelihood(const LogitDesign& design, const DftLayout& layout, const Vector& point, Matrix& scores,
                        const FitContext& context);
/// Cases × alternatives.
Matrix dftProbabilities(const LogitDesign& design, const DftLayout& layout, const Vector& point,
                        const Progress& progress);
/// t, φ1, φ2 and the weights at a point, as a sentence.
std::string describeProcess(const DftLayout& layout, const Vector& point);

} // namespace wayfold
