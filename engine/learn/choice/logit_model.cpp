#include "engine/learn/choice/logit_model.h"

#include "engine/core/error.h"
#include "engine/learn/choice/logit_design.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/linear_algebra.h"

#include <cmath>

namespace wayfold {
namespace {

Vector covariateNamed(const Dataset& data, const std::string& name) {
    const int position = findName(data.choice.covariateNames, name);
    if (position < 0)
        throw InputError(tr("The model was fitted on the input “%1”, which these data lack.").arg(name));
    return data.choice.covariates.col(position);
}

} // namespace

Matrix Tastes::classShares(const Dataset& data) const {
    if (!areClasses())
        return {};
    Matrix utilities = membershipCoefficients.row(0).replicate(data.rows(), 1);
    for (Index m = 0; m < std::ssize(membership); ++m)
        utilities += covariateNamed(data, membership[m]) * membershipCoefficients.row(1 + m);
    return maskedSoftmax(utilities, Matrix::Ones(utilities.rows(), utilities.cols()));
}

Vector LogitModel::scalesOf(const Dataset& data) const {
    Vector scales = Vector::Ones(data.rows());
    for (Index level = 0; level < utility_.scales.size(); ++level)
        scales += (utility_.scales[level] - 1) * covariateNamed(data, utility_.scaleLevels[level]);
    return scales;
}

Matrix LogitModel::utilitiesAt(const Dataset& data, const Vector& at) const {
    Matrix utilities = utilitiesOf(data, terms(), at);
    if (utility_.scales.size() > 0)
        utilities.array().colwise() *= scalesOf(data).array();
    return utilities;
}

Vector LogitModel::logSums(const Matrix& utilities, const Matrix& available) const {
    const Eigen::ArrayXXd offered = (available.array() != 0).select(utilities, -infinity);
    const Eigen::ArrayXd peaks = offered.rowwise().maxCoeff();
    return peaks + ((offered.colwise() - peaks).exp() * available.array()).rowwise().sum().log();
}

/// Column by column, which vectorises.
Matrix LogitModel::sharesAt(const Matrix& utilities, const Matrix& available, Vector& sums) const {
    constexpr double withdrawn = 1e300;
    constexpr double leastExponent = -300; // Keeps products of shares out of the slow denormal range.
    Matrix shares = utilities.array() * available.array() + (available.array() - 1) * withdrawn;
    Eigen::ArrayXd peaks = shares.col(0);
    for (Index j = 1; j < shares.cols(); ++j)
        peaks = peaks.max(shares.col(j).array());
    Eigen::ArrayXd totals = Eigen::ArrayXd::Zero(shares.rows());
    for (Index j = 0; j < shares.cols(); ++j) {
        shares.col(j).array() -= peaks;
        exponentiate(spanOf(shares.col(j)), 0, leastExponent);
        shares.col(j).array() *= available.col(j).array();
        totals += shares.col(j).array();
    }
    sums = peaks + totals.log();
    totals = totals.inverse();
    shares.array().colwise() *= totals;
    return shares;
}

void LogitModel::setUtility(std::vector<UtilityTerm> terms, Vector coefficients, Matrix covariance, Strings freedoms) {
    for (std::size_t k = 0; k < terms.size(); ++k)
        if (!std::isnan(summary().estimates.at(k).value))
            freedoms.push_back(terms[k].name);
    utility_ = {.terms = std::move(terms),
                .coefficients = std::move(coefficients),
                .covariance = std::move(covariance),
                .freedoms = std::move(freedoms)};
}

void LogitModel::serializeState(Archive& archive) {
    archive(utility_.terms, utility_.coefficients, utility_.covariance);
    if (archive.version() >= 3)
        archive(utility_.scaleLevels, utility_.scales, utility_.freedoms, utility_.restrictions);
}

} // namespace wayfold
