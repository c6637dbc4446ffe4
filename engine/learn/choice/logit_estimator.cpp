#include "engine/learn/choice/logit_estimator.h"

#include "engine/learn/choice/large_case.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/linear_algebra.h"

#include <numeric>
#include <utility>

namespace wayfold {

namespace {

/// With this many options on average, as in a market, each case is worth a pass of its own.
constexpr int manyOptions = 24;

/// Fills in the chunk's part of `residuals`, and the lower triangle of its information.
LogitPoint evaluateChunk(const LogitDesign& design, const LogitDesign::Chunk& chunk, const Vector& coefficients,
                         Vector& residuals) {
    const Index terms = design.x.rows();
    if (chunk.options >= manyOptions * (chunk.last - chunk.first)) {
        LogitPoint point{.gradient = Vector::Zero(terms), .information = Matrix::Zero(terms, terms)};
        for (int i = chunk.first; i < chunk.last; ++i)
            addLargeCase(design, i, coefficients, point, residuals);
        return point;
    }
    const auto x = design.x.middleCols(chunk.firstOption, chunk.options);
    const auto chosen = design.chosen.segment(chunk.firstOption, chunk.options);
    const auto beginOf = [&](int i) { return design.starts[i] - chunk.firstOption; };
    Vector utilities = x.transpose() * coefficients;
    for (int i = chunk.first; i < chunk.last; ++i) {
        auto own = utilities.segment(beginOf(i), design.optionsIn(i));
        own.array() -= own.maxCoeff();
    }
    Vector odds = utilities;
    exponentiate(spanOf(odds), 0, -700);
    Eigen::ArrayXd totals(chunk.last - chunk.first);
    Vector weights(totals.size());

    // Information = Σ n P (x - x̄)(x - x̄)ᵀ, by Welford's running mean: one outer product fewer than there are options.
    constexpr Index cachedColumns = 128;
    LogitPoint point{.information = Matrix::Zero(terms, terms)};
    Matrix deviations(terms, cachedColumns);
    Index used = 0;
    Vector average(terms);
    for (int i = chunk.first; i < chunk.last; ++i) {
        const int begin = beginOf(i);
        const int end = beginOf(i + 1);
        const double total = totals[i - chunk.first] = std::accumulate(odds.data() + begin, odds.data() + end, 0.0);
        const double perOdds =
            (weights[i - chunk.first] = std::accumulate(chosen.data() + begin, chosen.data() + end, 0.0)) / total;
        for (int o = begin; o < end; ++o)
            residuals[chunk.firstOption + o] = chosen[o] - perOdds * odds[o];
        average = x.col(begin);
        double before = odds[begin];
        for (int o = begin + 1; o < end; before += odds[o++]) {
            const double share = odds[o] / (before + odds[o]);
            deviations.col(used) = std::sqrt(perOdds * before * share) * (x.col(o) - average);
            average += share * (x.col(o) - average);
            if (++used == cachedColumns)
                addOuterProducts(point.information, deviations.leftCols(std::exchange(used, 0)));
        }
    }
    addOuterProducts(point.information, deviations.leftCols(used));
    point.logLikelihood = chosen.dot(utilities) - weights.dot(totals.log().matrix());
    point.gradient = x * residuals.segment(chunk.firstOption, chunk.options);
    return point;
}

/// Of a large design, the maximum over every sixteenth case, which saves most steps on the whole. Otherwise zero.
Vector roughStart(const LogitDesign& design,
                  const Progress& progress) { // NOLINT(misc-no-recursion): on ever fewer cases
    constexpr int stride = 16;
    if (design.cases() < 50 * stride * (design.x.rows() + 1))
        return Vector::Zero(design.x.rows());
    LogitDesign sample{.threads = design.threads, .signs = design.signs};
    Rows options;
    for (int i = 0; i < design.cases(); i += stride) {
        for (int o = design.starts[i]; o < design.starts[i + 1]; ++o)
            options.push_back(o);
        sample.starts.push_back(static_cast<int>(options.size()));
    }
    sample.x = design.x(Eigen::all, options);
    sample.chosen = pickRows(design.chosen, options);
    const LogitMaximum best = maximiseLogit(sample, progress);
    return best.ending <= Ending::OnBound ? best.coefficients : Vector::Zero(design.x.rows());
}

/// The Newton step over the terms that it does not push from 0 to the wrong sign, which go into `best.free`.
Vector newtonStep(const LogitDesign& design, LogitMaximum& best) {
    const auto isBlocked = [&](int k, double direction) {
        return best.coefficients[k] == 0 && design.signOf(k) * direction < 0;
    };
    return newtonStepWithin(best.point.information, best.point.gradient, isBlocked, best.free);
}

/// Shortens the step so that it ends where the first coefficient with a sign reaches 0.
void stopAtZero(const LogitDesign& design, const Vector& coefficients, Vector& step) {
    for (Index k = 0; k < step.size(); ++k) {
        if (design.signOf(k) * (coefficients[k] + step[k]) < 0) {
            step *= -coefficients[k] / step[k];
            step[k] = -coefficients[k];
        }
    }
}

} // namespace

LogitPoint evaluateLogit(const LogitDesign& design, const Vector& coefficients, const Progress& progress) {
    const Index terms = design.x.rows();
    LogitPoint point{.gradient = Vector::Zero(terms),
                     .information = Matrix::Zero(terms, terms),
                     .residuals = Vector(design.x.cols())};
    std::vector<LogitPoint> parts(design.chunks());
    design.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        progress.check();
        parts[chunk.number] = evaluateChunk(design, chunk, coefficients, point.residuals);
    });
    for (const LogitPoint& part : parts) {
        point.logLikelihood += part.logLikelihood;
        point.gradient += part.gradient;
        point.information += part.information;
    }
    mirrorLower(point.information);
    return point;
}

// NOLINTNEXTLINE(misc-no-recursion): through roughStart()
LogitMaximum maximiseLogit(const LogitDesign& design, const Progress& progress, const Vector& start) {
    constexpr int maxIterations = 200;
    const double tolerance = 1e-13 * design.chosen.sum();
    LogitMaximum best{.coefficients = start.size() > 0 ? start : roughStart(design, progress)};
    best.point = evaluateLogit(design, best.coefficients, progress);
    for (; best.iterations < maxIterations; ++best.iterations) {
        Vector step = newtonStep(design, best);
        if (best.point.gradient.dot(step) < tolerance) {
            if (std::ssize(best.free) < step.size())
                best.ending = Ending::OnBound;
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
        stopAtZero(design, best.coefficients, step);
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

void boundBySigns(const LogitDesign& design, Vector& lower, Vector& upper) {
    for (Index k = 0; k < std::ssize(design.signs); ++k) {
        if (design.signs[k] < 0)
            upper[k] = 0;
        if (design.signs[k] > 0)
            lower[k] = 0;
    }
}

Matrix scoresOf(const LogitDesign& design, const Vector& residuals) {
    Matrix scores(design.x.rows(), design.cases());
    design.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        scores.middleCols(chunk.first, chunk.last - chunk.first).setZero();
        for (int i = chunk.first; i < chunk.last; ++i)
            for (int o = design.starts[i]; o < design.starts[i + 1]; ++o)
                scores.col(i) += residuals[o] * design.x.col(o);
    });
    return scores;
}

} // namespace wayfold
