#pragma once

#include "engine/learn/dataset.h"
#include "engine/learn/model.h"

namespace wayfold {

/// A fitted utility function, in the user's units.
struct LogitUtility {
    /// Among the freedoms of a model that no likelihood-ratio test applies to.
    static inline const std::string untestable = "no test";

    std::vector<UtilityTerm> terms;
    /// One for each term; where tastes vary, their means.
    Vector coefficients;
    /// Of the coefficients, robust. Missing where there are no standard errors.
    Matrix covariance;
    /// The covariates of the levels whose utility has a scale other than 1, and those scales.
    Strings scaleLevels;
    Vector scales;
    /// What was estimated, and what was held at a value that has an effect. They tell whether one model nests another.
    Strings freedoms;
    Strings restrictions;
};

/// How the coefficients of some terms differ between people.
struct Tastes {
    Rows terms;
    /// Points × those terms. A point is a draw or a class.
    Matrix values;
    /// Of classes: the covariates that explain them, and (1 + covariates) × classes of a logit, the constants first.
    Strings membership;
    Matrix membershipCoefficients;

    bool areClasses() const { return membershipCoefficients.size() > 0; }
    /// Rows × classes; empty for draws, which weigh alike.
    Matrix classShares(const Dataset& data) const;

    void serialize(Archive& archive) { archive(terms, values, membership, membershipCoefficients); }
};

/// A model whose utilities are linear in its coefficients, so that their ratios are rates of substitution.
class LogitModel : public Model {
public:
    const LogitUtility& utility() const { return utility_; }
    const std::vector<UtilityTerm>& terms() const { return utility_.terms; }
    const Vector& coefficients() const { return utility_.coefficients; }
    const Matrix& covariance() const { return utility_.covariance; }
    /// Null where everyone has the same.
    virtual const Tastes* tastes() const { return nullptr; }

    /// For each row, what its utilities are multiplied by.
    Vector scalesOf(const Dataset& data) const;
    /// Rows × alternatives at these coefficients, with the scales.
    Matrix utilitiesAt(const Dataset& data, const Vector& at) const;
    /// Each row's expected greatest utility, up to a constant.
    virtual Vector logSums(const Matrix& utilities, const Matrix& available) const;
    /// Rows × alternatives of probabilities at these utilities. Also gives the `sums` of logSums().
    virtual Matrix sharesAt(const Matrix& utilities, const Matrix& available, Vector& sums) const;
    /// The shares are the softmax of the utilities.
    virtual bool isMultinomial() const { return tastes() == nullptr; }

protected:
    void setUtility(LogitUtility utility) { utility_ = std::move(utility); }
    /// For a model that estimates each of its terms that the summary has a value for, and the further `freedoms`.
    void setUtility(std::vector<UtilityTerm> terms, Vector coefficients, Matrix covariance, Strings freedoms = {});
    void serializeState(Archive& archive) override;

private:
    LogitUtility utility_;
};

} // namespace wayfold
