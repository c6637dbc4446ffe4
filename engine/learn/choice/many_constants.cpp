#include "engine/learn/choice/many_constants.h"

#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/quasi_newton.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wayfold {
namespace {

/// The constant of an alternative that nobody chose, which has no finite estimate.
constexpr double constantOfUnchosen = -25;

/// The alternative whose constant it is; -1 for another term, and for a constant that several share.
int ownerOf(const UtilityTerm& term) {
    const auto first = std::ranges::find(term.columns, UtilityTerm::constant);
    const bool isOwn = first != term.columns.end() && term.by < 0 &&
                       std::ranges::count(term.columns, UtilityTerm::absent) + 1 == std::ssize(term.columns);
    return isOwn ? static_cast<int>(first - term.columns.begin()) : -1;
}

/// Over the design's terms, and then a constant for every alternative.
struct LikelihoodWithConstants {
    const LogitDesign& design;
    const Progress& progress;

    /// With `information`, it also fills in that and the `scores`.
    double at(const Vector& point, Vector& gradient, Matrix* information = nullptr, Matrix* scores = nullptr) const {
        const Index terms = design.x.rows();
        Vector chances = design.x.transpose() * point.head(terms);
        Vector residuals(chances.size());
        double value = 0;
        gradient.setZero(point.size());
        for (int i = 0; i < design.cases(); ++i) {
            progress.check();
            auto own = chances.segment(design.starts[i], design.optionsIn(i));
            const auto chosen = design.chosen.segment(design.starts[i], own.size());
            for (Index o = 0; o < own.size(); ++o)
                own[o] += point[terms + design.alternative[design.starts[i] + o]];
            own.array() -= own.maxCoeff();
            value += chosen.dot(own);
            exponentiate(spanOf(own), 0, -600);
            value -= chosen.sum() * std::log(own.sum());
            own /= own.sum();
            residuals.segment(design.starts[i], own.size()) = chosen - chosen.sum() * own;
        }
        gradient.head(terms) = design.x * residuals;
        for (Index o = 0; o < residuals.size(); ++o)
            gradient[terms + design.alternative[o]] += residuals[o];
        if (information)
            *information = informationAt(chances, point.size());
        if (scores)
            *scores = sumsByCase(residuals, point.size());
        return value;
    }

    /// Parameters × cases: Σ factor × what the parameter multiplies.
    Matrix sumsByCase(const Vector& factors, Index parameters) const {
        const Index terms = design.x.rows();
        Matrix sums = Matrix::Zero(parameters, design.cases());
        for (int i = 0; i < design.cases(); ++i) {
            for (int o = design.starts[i]; o < design.starts[i + 1]; ++o) {
                sums.col(i).head(terms) += factors[o] * design.x.col(o);
                sums(terms + design.alternative[o], i) = factors[o];
            }
        }
        return sums;
    }

    /// Σ n (E[x xᵀ] − E[x] E[x]ᵀ).
    Matrix informationAt(const Vector& chances, Index parameters) const {
        const Index terms = design.x.rows();
        Matrix means = sumsByCase(chances, parameters);
        Vector expected = chances;
        for (int i = 0; i < design.cases(); ++i) {
            const double weight = design.chosen.segment(design.starts[i], design.optionsIn(i)).sum();
            means.col(i) *= std::sqrt(weight);
            expected.segment(design.starts[i], design.optionsIn(i)) *= weight;
        }
        Matrix squares = Matrix::Zero(parameters, parameters);
        for (Index o = 0; o < expected.size(); ++o) {
            const Index constant = terms + design.alternative[o];
            squares(constant, constant) += expected[o];
            squares.row(constant).head(terms) += expected[o] * design.x.col(o).transpose();
        }
        if (terms > 0)
            squares.topLeftCorner(terms, terms) = outerProducts(design.x * expected.cwiseSqrt().asDiagonal());
        mirrorLower(squares);
        return squares - outerProducts(means);
    }
};

/// The parameters that are estimated, with where the others are held.
struct Unknowns {
    Vector point;
    Rows moving;
    Rows unbounded;
};

/// Constants start at the logarithms of the shares. The alternative without a constant is the reference.
Unknowns unknownsOf(const LogitDesign& design, const Rows& owners, Index alternatives) {
    const auto terms = static_cast<int>(design.x.rows());
    Vector counts = Vector::Zero(alternatives);
    for (Index o = 0; o < design.chosen.size(); ++o)
        counts[design.alternative[o]] += design.chosen[o];
    double ofReference = counts.sum();
    for (const int owner : owners)
        ofReference -= counts[owner];
    const bool isReferenceChosen = ofReference > 1e-9 * counts.sum();
    Unknowns unknowns{Vector::Zero(terms + alternatives), allRows(terms)};
    bool isAnchored = isReferenceChosen;
    for (const int owner : owners) {
        double& constant = unknowns.point[terms + owner];
        if (counts[owner] > 0)
            constant = isReferenceChosen ? std::log(counts[owner] / ofReference)
                                         : std::log(counts[owner] / counts.sum()) - constantOfUnchosen;
        else
            constant = isReferenceChosen ? constantOfUnchosen : 0;
        if (counts[owner] > 0 && std::exchange(isAnchored, true))
            unknowns.moving.push_back(terms + owner);
        if (counts[owner] == 0 || !isReferenceChosen)
            unknowns.unbounded.push_back(terms + owner);
    }
    return unknowns;
}

/// A term that is fixed for each alternative, such as its size, says nothing beside the constants. Gives such terms.
Rows leaveOutCollinear(const Matrix& information, int terms, Unknowns& unknowns) {
    TermSpread variation{information.diagonal().cwiseMax(1e-300).cwiseSqrt()};
    variation.correlation = information.cwiseQuotient(variation.spread * variation.spread.transpose());
    unknowns.moving.erase(unknowns.moving.begin(), unknowns.moving.begin() + terms);
    Rows left;
    for (int k = 0; k < terms; ++k) {
        Rows partners;
        (variation.unexplained(k, unknowns.moving, partners) > 1e-7 ? unknowns.moving : left).push_back(k);
    }
    std::ranges::sort(unknowns.moving);
    return left;
}

LikelihoodMaximum maximumOver(Unknowns unknowns, const LikelihoodWithConstants& likelihood, const Matrix& curvature) {
    Vector& point = unknowns.point;
    Vector slopes;
    const Objective objective = [&](const Vector& part, Vector& gradient) {
        point(unknowns.moving) = part;
        const double value = likelihood.at(point, slopes);
        gradient = pickRows(slopes, unknowns.moving);
        return value;
    };
    Vector lower = Vector::Constant(point.size(), -infinity);
    Vector upper = -lower;
    boundBySigns(likelihood.design, lower, upper);
    const Maximum best = maximise(objective, pickRows(point, unknowns.moving),
                                  {.lower = pickRows(lower, unknowns.moving),
                                   .upper = pickRows(upper, unknowns.moving),
                                   .curvature = subSquare(curvature, unknowns.moving),
                                   .tolerance = 1e-11 * likelihood.design.chosen.sum()},
                                  likelihood.progress);
    point(unknowns.moving) = best.point;
    LikelihoodMaximum maximum{.point = point,
                              .iterations = best.iterations,
                              .ending = best.ending,
                              .unbounded = unknowns.unbounded,
                              .free = pick(unknowns.moving, best.free)};
    maximum.logLikelihood = likelihood.at(point, slopes, &maximum.information, &maximum.scores);
    maximum.information = subSquare(maximum.information, maximum.free);
    maximum.scores = pickRows(maximum.scores, maximum.free);
    if (!unknowns.unbounded.empty())
        maximum.ending = std::max(maximum.ending, Ending::Unbounded);
    return maximum;
}

} // namespace

bool LogitOfManyConstants::suits(const std::vector<UtilityTerm>& terms) {
    constexpr int mostDenseConstants = 24;
    return std::ranges::count_if(terms, [](const UtilityTerm& term) { return ownerOf(term) >= 0; }) >
           mostDenseConstants;
}

LogitOfManyConstants::LogitOfManyConstants(const Dataset& data, const std::vector<UtilityTerm>& terms, int threads,
                                           const Progress& progress) {
    const Rows constants = rowsWhere(std::ssize(terms), [&](int k) { return ownerOf(terms[k]) >= 0; });
    const Rows others = rowsWhere(std::ssize(terms), [&](int k) { return ownerOf(terms[k]) < 0; });
    const Rows owners = transformed(pick(terms, constants), ownerOf);
    ScreenedDesign screened = screen(LogitDesign::of(data, pick(terms, others), threads));
    const auto dense = static_cast<int>(screened.kept.size());
    const LikelihoodWithConstants likelihood{screened.design, progress};
    Unknowns unknowns = unknownsOf(screened.design, owners, data.choice.available.cols());
    Vector gradient;
    Matrix curvature;
    likelihood.at(unknowns.point, gradient, &curvature);
    const Rows collinear = leaveOutCollinear(curvature, dense, unknowns);
    LikelihoodMaximum maximum = maximumOver(unknowns, likelihood, curvature);

    // From here on, the parameters are the terms that were kept, and then the constants that the study has.
    Rows parameters = allRows(dense);
    for (const int owner : owners)
        parameters.push_back(dense + owner);
    maximum.point = pickRows(maximum.point, parameters);
    for (Rows* list : {&maximum.free, &maximum.unbounded})
        for (int& parameter : *list)
            parameter = static_cast<int>(std::ranges::find(parameters, parameter) - parameters.begin());
    Strings cautions(terms.size());
    for (std::size_t k = 0; k < others.size(); ++k)
        cautions[others[k]] = screened.cautions[k];
    screened.kept = pick(others, screened.kept);
    for (const int k : pick(screened.kept, collinear)) {
        cautions[k] = tr("left out: collinear");
        screened.warnings.push_back(tr("“%1” is fixed for each alternative, so the constants hold its effect. To "
                                       "estimate it, do without constants.")
                                        .arg(terms[k].name));
    }
    screened.cautions = cautions;
    screened.names = transformed(terms, &UtilityTerm::name);
    screened.kept.insert(screened.kept.end(), constants.begin(), constants.end());
    screened.scale.conservativeResizeLike(Vector::Ones(maximum.point.size()));
    screened.design.signs.resize(maximum.point.size());
    coefficients = coefficientsOf(screened, maximum.point);
    inference = infer(screened, maximum);
    for (const int k : pick(screened.kept, collinear))
        inference.summary.estimates[k] = {.parameter = terms[k].name, .caution = cautions[k]};
}

} // namespace wayfold
