#pragma once

#include "engine/learn/choice/dft_likelihood.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/quasi_newton.h"

namespace wayfold {

class DftCases;

/// Finds the maximum of the likelihood of decision field theory.
class DftEstimator {
public:
    /// `logit` is the maximum of a logit on the free terms. All must outlive the estimator.
    DftEstimator(const DftLayout& layout, const LogitMaximum& logit, const FitContext& context)
        : layout_(layout), logit_(logit), context_(context) {}

    /// Where each start has led, from the best to the worst.
    using Optima = std::vector<Maximum>;

    /// Climbs from three guesses, first on `sample`, a part of the cases, and then on all of them. With memory, it also
    /// climbs from the best optimum without. Throws InputError when no start gives every choice a probability.
    Optima climbFromEachStart(const LogitDesign& design, const LogitDesign& sample) const;
    LikelihoodMaximum withCurvature(const LogitDesign& design, Maximum best) const;

private:
    /// τ, ln φ1 and the logit of φ2 at one start.
    struct ProcessStart {
        double steps = 0;
        double sensitivity = 0;
        double memory = 0;
    };

    Vector spreadsOf(const LogitDesign& design) const;
    Vector startAt(const ProcessStart& start, const LogitDesign& design) const;
    std::vector<Vector> guessedStarts(const LogitDesign& design, const LogitDesign& sample) const;
    Vector startWithoutMemory(const LogitDesign& design, const LogitDesign& sample) const;
    Objective objectiveOn(const DftCases& cases) const;
    void setBounds(const LogitDesign& design, const Vector& start, double meanWeight,
                   QuasiNewtonOptions& options) const;
    Maximum climb(const LogitDesign& design, const Vector& start, int iterations) const;

    const DftLayout& layout_;
    const LogitMaximum& logit_;
    const FitContext& context_;
};

} // namespace wayfold
