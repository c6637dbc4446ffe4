#include "engine/learn/choice/family/estimates.h"

#include "engine/learn/choice/few_groups.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

Matrix jacobianOf(const std::function<Vector(const Vector&)>& function, const Vector& point) {
    Matrix slopes(function(point).size(), point.size());
    for (Index k = 0; k < point.size(); ++k) {
        const double step = 1e-6 * std::max(std::abs(point[k]), 1e-4);
        const Vector shift = step * Vector::Unit(point.size(), k);
        slopes.col(k) = (function(point + shift) - function(point - shift)) / (2 * step);
    }
    return slopes;
}

std::vector<GroupScore> scoresOfFewGroups(const UtilityDesign& design, const Panels& panels, const Vector& weights,
                                          const Kernel& kernel, const Vector& point, const FitContext& context) {
    const Index count = std::ssize(panels.clusterStarts) - 1;
    if (!areFewGroups(count) || kernel.isPanel())
        return {};
    std::vector<GroupScore> groups(count);
    for (Index g = 0; g < count; ++g) {
        const int first = panels.clusterStarts[g];
        const int size = panels.clusterStarts[g + 1] - first;
        Vector own = Vector::Zero(weights.size());
        own.segment(first, size) = weights.segment(first, size);
        const Vector roots = own.cwiseSqrt();
        ChoiceLikelihood(design, panels, own, kernel, context.threads, context.progress).evaluate(point, groups[g].sum);
        groups[g].products = ChoiceLikelihood(design, panels, roots, kernel, context.threads, context.progress)
                                 .scoreProducts(point, false);
    }
    return groups;
}

Estimates::Estimates(const Maximum& best, const std::vector<ModelParameter>& parameters,
                     const PenalisedLikelihood& penalised, const ChoiceLikelihood& likelihood, const Matrix& penalty,
                     int clusters, const std::vector<GroupScore>& fewGroups)
    : point(best.point), free(penalised.freeAt(point)),
      classical(Matrix::Constant(point.size(), point.size(), missing)), robust(classical),
      summary{.ending = best.ending == Ending::OnBound ? Ending::Converged : best.ending,
              .iterations = best.iterations} {
    summary.likelihood = {.parameters = static_cast<int>(free.size()),
                          .atEstimate = best.value + penalised.penaltyAt(point)};
    if (best.ending == Ending::LimitReached) {
        summary.warnings.push_back(tr("The estimation stopped before it converged. Simplify the model."));
    } else {
        const Matrix scores = likelihood.scoreProducts(point, true);
        const Matrix information = subSquare(penalised.information(point, free, scores), free);
        if (checkCurvature(information, parameters, penalty.rows())) {
            const Matrix inverse = inverseSymmetric(information);
            classical.setZero()(free, free) = inverse;
            const std::vector<GroupScore> ofFree = transformed(fewGroups, [&](const GroupScore& group) {
                return GroupScore{pickRows(group.sum, free), subSquare(group.products, free)};
            });
            robust.setZero()(free, free) = ofFree.empty() || free.empty()
                                               ? Matrix(inflationForFewGroups(clusters) *
                                                        product(inverse, product(subSquare(scores, free), inverse)))
                                               : outerProducts(jackknifeInfluences(inverse, ofFree));
            // The penalty takes away tr((H + P)⁻¹ P) degrees of freedom.
            const double taken = classical.topLeftCorner(penalty.rows(), penalty.rows()).cwiseProduct(penalty).sum();
            summary.likelihood.parameters -= static_cast<int>(std::lround(taken));
        }
    }
    for (int k = 0; k < point.size(); ++k)
        if (parameters[k].isListed)
            list(parameters[k], k);
}

bool Estimates::checkCurvature(const Matrix& information, const std::vector<ModelParameter>& parameters, Index terms) {
    const Vector sizes = information.diagonal().cwiseAbs().cwiseMax(1e-200).cwiseSqrt();
    const Spectrum spectrum =
        free.empty() ? Spectrum() : symmetricSpectrum(information.cwiseQuotient(sizes * sizes.transpose()));
    for (Index i = 0; i < spectrum.values.size() && !(spectrum.values[i] > 1e-6); ++i) {
        const Rows involved =
            pick(free, rowsWhere(sizes.size(), [&](int k) { return std::abs(spectrum.vectors(k, i)) > 0.1; }));
        // Terms that are nearly collinear have had their warning, and still have errors.
        const bool isAmongTerms = involved.empty() || involved.back() < terms;
        if (!isAmongTerms || !(spectrum.values[i] > 1e-14))
            undetermined_.insert(undetermined_.end(), involved.begin(), involved.end());
    }
    if (undetermined_.empty() && isPositiveDefinite(information))
        return true;
    Strings names;
    for (const int k : undetermined_)
        if (findName(names, parameters[k].name) < 0)
            names.push_back(parameters[k].name);
    summary.warnings.push_back(
        names.empty()
            ? tr("The likelihood is flat at the estimate, so there are no standard errors. Simplify the model.")
            : tr("The data do not determine %1: the likelihood is flat along them, so there are no standard errors. "
                 "Fix one of them, or leave it out.")
                  .arg(quotedList(names)));
    return false;
}

void Estimates::list(const ModelParameter& parameter, int position) {
    Estimate& estimate = summary.estimates.emplace_back(Estimate{.parameter = parameter.name,
                                                                 .value = point[position],
                                                                 .caution = parameter.caution,
                                                                 .nullValue = parameter.nullValue});
    if (parameter.isHeld())
        return;
    if (summary.ending == Ending::LimitReached) {
        estimate.caution = tr("not converged");
    } else if (std::find(undetermined_.begin(), undetermined_.end(), position) != undetermined_.end()) {
        estimate.caution = tr("not determined");
    } else if (std::binary_search(free.begin(), free.end(), position)) {
        estimate.standardError = std::sqrt(classical(position, position));
        estimate.robustError = std::sqrt(robust(position, position));
    } else {
        const bool isLow = estimate.value - parameter.lower < parameter.upper - estimate.value;
        const std::string& warning = isLow ? parameter.onLower : parameter.onUpper;
        estimate.caution = warning.empty() ? tr("held at 0 by its direction")
                           : isLow         ? tr("on its lower bound")
                                           : tr("on its upper bound");
        if (!warning.empty())
            summary.warnings.push_back(warning);
        summary.ending = Ending::OnBound;
    }
}

void Estimates::addDerived(const DerivedFigures& figures, Index own) {
    if (figures.names.empty())
        return;
    const Vector values = figures.of(point.tail(own));
    const Matrix slopes = jacobianOf(figures.of, point.tail(own));
    for (Index i = 0; i < values.size(); ++i) {
        const Vector slope = slopes.row(i);
        const auto errorFrom = [&](const Matrix& covariance) {
            return std::sqrt(slope.dot(covariance.bottomRightCorner(own, own) * slope));
        };
        summary.estimates.push_back(
            {figures.names[i], values[i], errorFrom(classical), errorFrom(robust), tr("derived")});
    }
}

} // namespace wayfold
