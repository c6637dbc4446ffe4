#include "engine/learn/choice/inference.h"

#include "engine/learn/linear_algebra.h"

#include <unordered_map>

namespace wayfold {
namespace {

Matrix summedByCluster(const Matrix& scores, const std::vector<int>& clusters) {
    if (clusters.empty())
        return scores;
    std::unordered_map<int, Index> columnOf;
    for (const int cluster : clusters)
        columnOf.try_emplace(cluster, std::ssize(columnOf));
    Matrix sums = Matrix::Zero(scores.rows(), std::ssize(columnOf));
    for (Index i = 0; i < scores.cols(); ++i)
        sums.col(columnOf[clusters[i]]) += scores.col(i);
    return sums;
}

/// Free parameters × clusters: H⁻¹ times each cluster's score.
Matrix influencesOf(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    return product(inverseSymmetric(maximum.information), summedByCluster(maximum.scores, screened.design.clusters));
}

/// With every available alternative equally likely.
double nullLogLikelihood(const LogitDesign& design) {
    double sum = 0;
    for (int i = 0; i < design.cases(); ++i)
        sum -= design.chosen.segment(design.starts[i], design.optionsIn(i)).sum() * std::log(design.optionsIn(i));
    return sum;
}

} // namespace

Vector coefficientsOf(const ScreenedDesign& screened, const Vector& point) {
    Vector coefficients = Vector::Zero(std::ssize(screened.names));
    for (Index k = 0; k < screened.scale.size(); ++k)
        coefficients[screened.kept[k]] = point[k] / screened.scale[k];
    return coefficients;
}

Matrix covarianceOf(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    const auto terms = std::ssize(screened.names);
    if (maximum.ending > Ending::OnBound || !isPositiveDefinite(maximum.information))
        return Matrix::Constant(terms, terms, missing);
    const Matrix influences = influencesOf(screened, maximum);
    Matrix ofTerms = Matrix::Zero(terms, influences.cols());
    for (Index i = 0; i < influences.rows(); ++i)
        if (const int k = maximum.free[i]; k < screened.scale.size())
            ofTerms.row(screened.kept[k]) = influences.row(i) / screened.scale[k];
    Matrix covariance = Matrix::Zero(terms, terms);
    addOuterProducts(covariance, ofTerms);
    mirrorLower(covariance);
    return covariance;
}

FitSummary summarise(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    const LogitDesign& design = screened.design;
    FitSummary summary{.ending = maximum.ending, .iterations = maximum.iterations, .warnings = screened.warnings};
    summary.likelihood = {.observations = static_cast<double>(design.cases()),
                          .parameters = static_cast<int>(maximum.free.size()),
                          .atZero = nullLogLikelihood(design),
                          .atEstimate = maximum.logLikelihood};
    for (std::size_t k = 0; k < screened.names.size(); ++k)
        summary.estimates.push_back({.parameter = screened.names[k], .caution = screened.cautions[k]});
    Rows position = screened.kept;
    for (const std::string& name : maximum.extraNames) {
        position.push_back(static_cast<int>(summary.estimates.size()));
        summary.estimates.push_back({.parameter = name});
    }
    const auto scaleOf = [&](Index k) { return k < screened.scale.size() ? screened.scale[k] : 1.0; };
    for (Index k = 0; k < maximum.point.size(); ++k)
        summary.estimates[position[k]].value = maximum.point[k] / scaleOf(k);

    const bool stopped = maximum.ending == Ending::LimitReached;
    if (stopped || (maximum.unbounded.empty() && !isPositiveDefinite(maximum.information))) {
        summary.warnings.push_back(stopped ? tr("The estimation stopped before it converged. Simplify the model.")
                                           : tr("The likelihood is flat at the estimate, so there are no standard "
                                                "errors. Simplify the model."));
        for (const int k : position)
            summary.estimates[k].caution = stopped ? tr("not converged") : tr("not determined");
        return summary;
    }
    const Matrix classical = inverseSymmetric(maximum.information);
    const Vector robust = influencesOf(screened, maximum).rowwise().norm();
    for (Index i = 0; i < classical.rows(); ++i) {
        const int k = maximum.free[i];
        summary.estimates[position[k]].standardError = std::sqrt(classical(i, i)) / scaleOf(k);
        summary.estimates[position[k]].robustError = robust[i] / scaleOf(k);
    }
    Strings unboundedNames;
    for (const int k : maximum.unbounded) {
        Estimate& estimate = summary.estimates[position[k]];
        estimate = {.parameter = estimate.parameter, .caution = tr("no finite estimate")};
        unboundedNames.push_back(estimate.parameter);
    }
    if (!unboundedNames.empty())
        summary.warnings.push_back(
            tr("No finite estimate exists for %1: some choices are predicted perfectly (perfect separation), or an "
               "alternative is never chosen. Remove these terms, or merge the alternative with another.")
                .arg(quotedList(unboundedNames)));
    return summary;
}

} // namespace wayfold
