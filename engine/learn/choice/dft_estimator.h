#pragma once

#include "engine/learn/choice/dft_likelihood.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/quasi_newton.h"

namespace wayfold {

/// Finds the maximum of the likelihood of decision field theory.
class DftEstimator {
public:
    /// `logit` is the maximum of a logit on the free terms. All must outlive the estimator.
    DftEstimator(const DftLayout& layout, const LogitMaximum& logit, const FitContext& context)
        : layout_(layout), logit_(logit), context_(context) {}

    /// Tries three starting points on `sample`, a part of the cases, and continues from the best one on all of them.
    /// Throws InputError when no start gives every choice a probability.
    LikelihoodMaximum estimate(const LogitDesign& design, const LogitDesign& sample) const;

private:
    /// τ, ln φ1 and the logit of φ2 at one start.
    struct ProcessStart {
        double steps = 0;
        double sensitivity = 0;
        double memory = 0;
    };

    Vector spreadsOf(const LogitDesign& design) const;
    Vector startAt(const ProcessStart& start, const LogitDesign& design) const;
    Vector bestStart(const LogitDesign& design, const LogitDesign& sample) const;
    Objective objectiveOn(const LogitDesign& design) const;
    void setBounds(const Vector& start, double meanWeight, QuasiNewtonOptions& options) const;
    Maximum climb(const LogitDesign& design, const Vector& start, int iterations) const;
    LikelihoodMaximum withCurvature(const LogitDesign& design, Maximum best) const;

    const DftLayout& layout_;
    const LogitMaximum& logit_;
    const FitContext& context_;
};

} // namespace wayfold
