#include "engine/learn/choice/dft_estimator.h"

#include "engine/core/error.h"
#include "engine/learn/choice/dft_cases.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

double meanWeightOf(const LogitDesign& design) {
    return design.chosen.sum() / design.cases();
}

/// −H ≈ Σ score × scoreᵀ / mean weight (Berndt, Hall, Hall and Hausman), kept positive definite.
Matrix outerProductCurvature(const Matrix& scores, double meanWeight) {
    Matrix curvature = outerProducts(scores / std::sqrt(meanWeight));
    curvature.diagonal() *= 1 + 1e-6;
    return curvature;
}

} // namespace

/// For each attribute, the root mean square of its difference between the first and the last alternative of a case.
Vector DftEstimator::spreadsOf(const LogitDesign& design) const {
    Vector squares = Vector::Constant(layout_.attributes, 1e-12);
    for (int k = layout_.freeTerms; k < design.x.rows(); ++k) {
        for (int i = 0; i < design.cases(); ++i) {
            const double difference = design.x(k, design.starts[i]) - design.x(k, design.starts[i + 1] - 1);
            squares[layout_.attributeOf[k]] += difference * difference;
        }
    }
    return (squares / design.cases()).cwiseSqrt();
}

/// Weights start where all attributes count alike: w ∝ 1 / spread. Scalings start where the process mimics the logit. A
/// difference in preference has the spread σ √(2t) here and π / √3 there, so a utility of 1 becomes 0.78 σ √t.
Vector DftEstimator::startAt(const ProcessStart& start, const LogitDesign& design) const {
    Vector point = Vector::Zero(layout_.size());
    const double steps = 1 + std::exp(start.steps);
    double noise = 1;
    double distance = 1;
    if (layout_.hasWeights) {
        const Vector spreads = spreadsOf(design);
        const double inverseSpreads = spreads.cwiseMax(1e-3 * spreads.mean()).cwiseInverse().sum();
        point.tail(layout_.attributes) = (spreads[0] / spreads.array()).log().max(-10).min(10);
        noise = 2 * std::sqrt(steps) * layout_.attributes / inverseSpreads;
        point[layout_.noiseAt()] = noise;
        distance = spreads.squaredNorm();
    }
    const double unit = 0.78 * noise * std::sqrt(steps);
    // An attribute gets attention in one step of `attributes`, and is contrasted with the other alternatives' mean.
    const double perStep = layout_.attributes * (1 - 1.0 / layout_.alternatives) / steps;
    for (int k = 0; k < layout_.freeTerms; ++k)
        point[k] = logit_.coefficients[k] * unit * (layout_.attributeOf[k] < 0 ? 1 : perStep);
    point[layout_.stepsAt()] = start.steps;
    if (layout_.hasMemory) {
        point[layout_.sensitivityAt()] = start.sensitivity - std::log(distance);
        point[layout_.memoryAt()] = start.memory;
    }
    return point;
}

/// Each guess, or where 50 steps on the sample lead from it, whichever fits all cases better.
std::vector<Vector> DftEstimator::guessedStarts(const LogitDesign& design, const LogitDesign& sample) const {
    const DftCases cases(design);
    Vector gradient;
    const auto fitOf = [&](const Vector& point) { return objectiveOn(cases)(point, gradient); };
    std::vector<Vector> starts;
    for (const ProcessStart& process : {ProcessStart{0, 0, -1}, {2, -2, 0}, {3.5, -1, -3}}) {
        const Vector guess = startAt(process, sample);
        const Vector improved = climb(sample, guess, 50).point;
        starts.push_back(fitOf(improved) > fitOf(guess) ? improved : guess);
    }
    return starts;
}

/// The optimum of the model without memory, given a memory that is too faint to change it much.
Vector DftEstimator::startWithoutMemory(const LogitDesign& design, const LogitDesign& sample) const {
    DftLayout plain = layout_;
    plain.hasMemory = false;
    const Vector optimum = DftEstimator(plain, logit_, context_).climbFromEachStart(design, sample).front().point;
    const double steps = optimum[plain.stepsAt()];
    Vector start = startAt({.steps = steps, .sensitivity = 0, .memory = std::max(-3 - steps, -9.0)}, sample);
    start.head(plain.noiseAt()) = optimum.head(plain.noiseAt());
    start.tail(plain.size() - plain.noiseAt()) = optimum.tail(plain.size() - plain.noiseAt());
    return start;
}

Objective DftEstimator::objectiveOn(const DftCases& cases) const {
    return [&](const Vector& point, Vector& gradient) {
        return cases.logLikelihood(layout_, point, gradient, nullptr, context_);
    };
}

/// σ stays positive. The other parameters of the process are logarithms and logits, along which the likelihood can
/// level off for ever, so they get bounds and the curvature of one more case. Terms without a finite estimate are held.
void DftEstimator::setBounds(const LogitDesign& design, const Vector& start, double meanWeight,
                             QuasiNewtonOptions& options) const {
    options.lower = Vector::Constant(layout_.size(), -infinity);
    options.upper = Vector::Constant(layout_.size(), infinity);
    for (int k = layout_.freeTerms; k < layout_.size(); ++k) {
        if (layout_.hasWeights && k == layout_.noiseAt()) {
            options.lower[k] = 1e-6 * start[k];
            continue;
        }
        const bool isMemory = layout_.hasMemory && k == layout_.memoryAt();
        const double reach = k == layout_.stepsAt() ? 7 : isMemory ? 10 : 40;
        options.lower[k] = -reach;
        options.upper[k] = reach;
        options.curvature(k, k) += meanWeight;
    }
    if (!layout_.hasWeights) // There, attributes have no coefficients.
        boundBySigns(design, options.lower, options.upper);
    for (const int k : logit_.unbounded)
        options.lower[k] = options.upper[k] = start[k];
}

Maximum DftEstimator::climb(const LogitDesign& design, const Vector& start, int iterations) const {
    const DftCases cases(design);
    Vector gradient;
    Matrix scores;
    if (!std::isfinite(cases.logLikelihood(layout_, start, gradient, &scores, context_)))
        return {.point = start, .value = -infinity};
    const double meanWeight = meanWeightOf(design);
    QuasiNewtonOptions options{.curvature = outerProductCurvature(scores, meanWeight),
                               .tolerance = 1e-9 * design.chosen.sum(),
                               .maxIterations = iterations};
    setBounds(design, start, meanWeight, options);
    Maximum best = maximise(objectiveOn(cases), start, options, context_.progress);
    best.free = rowsWhere(layout_.size(),
                          [&](int k) { return best.point[k] > options.lower[k] && best.point[k] < options.upper[k]; });
    return best;
}

/// A parameter that has run out to where it moves nothing has no error, and would spoil those of the others.
LikelihoodMaximum DftEstimator::withCurvature(const LogitDesign& design, Maximum best) const {
    const DftCases cases(design);
    Vector gradient;
    Matrix scores;
    cases.logLikelihood(layout_, best.point, gradient, &scores, context_);
    std::erase_if(best.free, [&](int k) {
        return k >= layout_.freeTerms && k != layout_.noiseAt() && scores.row(k).norm() < 0.03 * meanWeightOf(design);
    });
    if (std::ssize(best.free) < layout_.size())
        best.ending = std::max(best.ending, Ending::OnBound);
    return {.point = best.point,
            .logLikelihood = best.value,
            .iterations = best.iterations,
            .ending = std::max(best.ending, endingAsAStart(logit_)),
            .unbounded = logit_.unbounded,
            .free = best.free,
            .information = curvatureAt(objectiveOn(cases), best.point, best.free, context_.progress),
            .scores = pickRows(scores, best.free)};
}

DftEstimator::Optima DftEstimator::climbFromEachStart(const LogitDesign& design, const LogitDesign& sample) const {
    std::vector<Vector> starts = guessedStarts(design, sample);
    if (layout_.hasMemory)
        starts.push_back(startWithoutMemory(design, sample));
    Optima optima;
    for (const Vector& start : starts)
        if (Maximum top = climb(design, start, 500); std::isfinite(top.value))
            optima.push_back(std::move(top));
    if (optima.empty())
        throw InputError(tr("Some choices have no probability at any start. Look for outliers among the attributes."));
    std::stable_sort(optima.begin(), optima.end(),
                     [](const Maximum& a, const Maximum& b) { return a.value > b.value; });
    return optima;
}

} // namespace wayfold
