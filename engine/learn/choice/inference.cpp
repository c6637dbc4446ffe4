#include "engine/learn/choice/inference.h"

#include "engine/learn/choice/few_groups.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

Matrix summedByCluster(const Matrix& scores, const std::vector<int>& clusters) {
    if (clusters.empty())
        return scores;
    const Rows columnOf = numberedByAppearance(clusters);
    Matrix sums = Matrix::Zero(scores.rows(), std::ranges::max(columnOf) + 1);
    for (Index i = 0; i < scores.cols(); ++i)
        sums.col(columnOf[i]) += scores.col(i);
    return sums;
}

/// Free parameters × clusters: H⁻¹ times each cluster's score, or the jackknife's step where the clusters are few.
Matrix influencesOf(const Matrix& inverse, const Matrix& scores, const LogitDesign& design) {
    const Matrix sums = summedByCluster(scores, design.clusters);
    if (design.clusters.empty() || !areFewGroups(sums.cols()) || scores.rows() == 0)
        return product(inverse, sums);
    const Rows clusters = numberedByAppearance(design.clusters);
    std::vector<GroupScore> groups(sums.cols());
    for (int g = 0; g < sums.cols(); ++g) {
        const Rows cases = rowsWhere(scores.cols(), [&](int i) { return clusters[i] == g; });
        Matrix own(scores.rows(), std::ssize(cases));
        for (Index column = 0; const int i : cases) {
            const double weight = design.chosen.segment(design.starts[i], design.optionsIn(i)).sum();
            own.col(column++) = scores.col(i) / std::sqrt(weight);
        }
        groups[g] = {sums.col(g), outerProducts(own)};
    }
    return jackknifeInfluences(inverse, groups);
}

double scaleOf(const ScreenedDesign& screened, Index parameter) {
    return parameter < screened.scale.size() ? screened.scale[parameter] : 1.0;
}

/// With every available alternative equally likely.
double nullLogLikelihood(const LogitDesign& design) {
    double sum = 0;
    for (int i = 0; i < design.cases(); ++i)
        sum -= design.chosen.segment(design.starts[i], design.optionsIn(i)).sum() * std::log(design.optionsIn(i));
    return sum;
}

/// The estimates in the user's units, without errors. `position` gets each parameter's place among them.
FitSummary pointEstimates(const ScreenedDesign& screened, const LikelihoodMaximum& maximum, Rows& position) {
    const LogitDesign& design = screened.design;
    FitSummary summary{.ending = maximum.ending, .iterations = maximum.iterations, .warnings = screened.warnings};
    summary.likelihood = {.observations = static_cast<double>(design.cases()),
                          .parameters = static_cast<int>(maximum.free.size()),
                          .atZero = nullLogLikelihood(design),
                          .atEstimate = maximum.logLikelihood};
    for (std::size_t k = 0; k < screened.names.size(); ++k)
        summary.estimates.push_back({.parameter = screened.names[k], .caution = screened.cautions[k]});
    position = screened.kept;
    for (const std::string& name : maximum.extraNames) {
        position.push_back(static_cast<int>(summary.estimates.size()));
        summary.estimates.push_back({.parameter = name});
    }
    for (Index k = 0; k < maximum.point.size(); ++k)
        summary.estimates[position[k]].value = maximum.point[k] / scaleOf(screened, k);
    for (Index k = 0; k < screened.scale.size(); ++k)
        if (design.signOf(k) != 0 && maximum.point[k] == 0)
            summary.estimates[position[k]].caution = tr("held at 0 by its direction");
    return summary;
}

/// Σ over the clusters of influence × influenceᵀ, for the terms in the user's units.
Matrix robustCovariance(const ScreenedDesign& screened, const Rows& free, const Matrix& influences) {
    const auto terms = std::ssize(screened.names);
    Matrix ofTerms = Matrix::Zero(terms, influences.cols());
    for (Index i = 0; i < influences.rows(); ++i)
        if (const int k = free[i]; k < screened.scale.size())
            ofTerms.row(screened.kept[k]) = influences.row(i) / screened.scale[k];
    return outerProducts(ofTerms);
}

} // namespace

void withholdUnbounded(const Rows& unbounded, FitSummary& summary) {
    Strings names;
    for (const int k : unbounded) {
        Estimate& estimate = summary.estimates[k];
        estimate = {.parameter = estimate.parameter, .caution = tr("no finite estimate")};
        names.push_back(estimate.parameter);
    }
    if (!names.empty())
        summary.warnings.push_back(
            tr("No finite estimate exists for %1: some choices are predicted perfectly (perfect separation), or an "
               "alternative is never chosen. Remove these terms, or merge the alternative with another.")
                .arg(quotedList(names)));
}

Vector coefficientsOf(const ScreenedDesign& screened, const Vector& point) {
    Vector coefficients = Vector::Zero(std::ssize(screened.names));
    coefficients(screened.kept) = point.head(screened.scale.size()).cwiseQuotient(screened.scale);
    return coefficients;
}

Inference infer(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    const auto terms = std::ssize(screened.names);
    Rows position;
    Inference inference{pointEstimates(screened, maximum, position), Matrix::Constant(terms, terms, missing)};
    FitSummary& summary = inference.summary;
    const bool stopped = maximum.ending == Ending::LimitReached;
    const bool isCurved = isPositiveDefinite(maximum.information);
    if (stopped || (maximum.unbounded.empty() && !isCurved)) {
        summary.warnings.push_back(stopped ? tr("The estimation stopped before it converged. Simplify the model.")
                                           : tr("The likelihood is flat at the estimate, so there are no standard "
                                                "errors. Simplify the model."));
        for (const int k : position)
            summary.estimates[k].caution = stopped ? tr("not converged") : tr("not determined");
        return inference;
    }
    const Matrix classical = inverseSymmetric(maximum.information);
    const Matrix influences = influencesOf(classical, maximum.scores, screened.design);
    const Vector robust = influences.rowwise().norm();
    for (Index i = 0; i < classical.rows(); ++i) {
        const int k = maximum.free[i];
        summary.estimates[position[k]].standardError = std::sqrt(classical(i, i)) / scaleOf(screened, k);
        summary.estimates[position[k]].robustError = robust[i] / scaleOf(screened, k);
    }
    withholdUnbounded(pick(position, maximum.unbounded), summary);
    if (maximum.ending <= Ending::OnBound && isCurved)
        inference.covariance = robustCovariance(screened, maximum.free, influences);
    return inference;
}

FitSummary summarise(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    return infer(screened, maximum).summary;
}

} // namespace wayfold
