#include "engine/learn/choice/logit_estimator.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {

LogitPoint evaluateLogit(const LogitDesign& design, const Vector& coefficients, const Progress& progress) {
    constexpr int blockOptions = 512; // A block stays in the processor's cache.
    const Index terms = design.x.rows();
    LogitPoint point{.information = Matrix::Zero(terms, terms), .residuals = Vector(design.x.cols())};
    point.gradient = Vector::Zero(terms);
    Matrix deviations;
    Vector average(terms);
    for (int first = 0, last = 0; first < design.cases(); first = last) {
        progress.check();
        const int offset = design.starts[first];
        while (last < design.cases() && design.starts[last] - offset < blockOptions)
            ++last;
        const int options = design.starts[last] - offset;
        const auto x = design.x.middleCols(offset, options);
        Vector utilities = x.transpose() * coefficients;
        for (int i = first; i < last; ++i) {
            auto own = utilities.segment(design.starts[i] - offset, design.optionsIn(i));
            own.array() -= own.maxCoeff();
        }
        const Vector odds = utilities.array().exp();
        point.logLikelihood += design.chosen.segment(offset, options).dot(utilities);
        deviations.resize(terms, options);
        for (int i = first; i < last; ++i) {
            const int begin = design.starts[i] - offset;
            const int end = begin + design.optionsIn(i);
            const double total = odds.segment(begin, end - begin).sum();
            const double weight = design.chosen.segment(offset + begin, end - begin).sum();
            point.logLikelihood -= weight * std::log(total);
            average.setZero();
            for (int o = begin; o < end; ++o)
                average += odds[o] / total * x.col(o);
            // Information = Σ n P (x - x̄)(x - x̄)ᵀ.
            for (int o = begin; o < end; ++o) {
                const double expected = weight * odds[o] / total;
                point.residuals[offset + o] = design.chosen[offset + o] - expected;
                deviations.col(o) = std::sqrt(expected) * (x.col(o) - average);
            }
        }
        point.gradient.noalias() += x * point.residuals.segment(offset, options);
        addOuterProducts(point.information, deviations);
    }
    mirrorLower(point.information);
    return point;
}

LogitMaximum maximiseLogit(const LogitDesign& design, const Progress& progress, const Vector& start) {
    constexpr int maxIterations = 200;
    const double tolerance = 1e-13 * design.chosen.sum();
    LogitMaximum best{.coefficients = start.size() > 0 ? start : Vector::Zero(design.x.rows())};
    best.point = evaluateLogit(design, best.coefficients, progress);
    for (; best.iterations < maxIterations; ++best.iterations) {
        Vector step = solveSymmetric(best.point.information, best.point.gradient);
        if (best.point.gradient.dot(step) < tolerance) {
            // At a true maximum the step vanishes with the gain. Under separation it stays long, and the information
            // about the terms involved vanishes instead.
            if ((step.array().abs() > 1e-3).any()) {
                const Vector variance = inverseSymmetric(best.point.information).diagonal() * design.chosen.mean();
                best.unbounded = rowsWhere(step.size(), [&](int k) {
                    return std::abs(step[k]) > 1e-3 || variance[k] > 1e4 || variance[k] <= 0;
                });
                best.ending = Ending::Unbounded;
            }
            return best;
        }
        const double floor = best.point.logLikelihood - 1e-13 * std::abs(best.point.logLikelihood);
        LogitPoint trial = evaluateLogit(design, best.coefficients + step, progress);
        for (int halvings = 0; !(trial.logLikelihood >= floor) && halvings < 50; ++halvings) {
            step /= 2;
            trial = evaluateLogit(design, best.coefficients + step, progress);
        }
        best.coefficients += step;
        best.point = std::move(trial);
    }
    best.ending = Ending::LimitReached;
    return best;
}

Matrix scoresOf(const LogitDesign& design, const Vector& residuals) {
    Matrix scores = Matrix::Zero(design.x.rows(), design.cases());
    for (int i = 0; i < design.cases(); ++i)
        for (int o = design.starts[i]; o < design.starts[i + 1]; ++o)
            scores.col(i) += residuals[o] * design.x.col(o);
    return scores;
}

} // namespace wayfold
