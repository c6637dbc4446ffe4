#pragma once

#include "engine/learn/model.h"

namespace wayfold {

/// A model whose utilities are linear in its coefficients, so that their ratios are rates of substitution.
class LogitModel : public Model {
public:
    const std::vector<UtilityTerm>& terms() const { return terms_; }
    /// One for each term, in the user's units.
    const Vector& coefficients() const { return coefficients_; }
    /// Of the coefficients, robust. Missing where there are no standard errors.
    const Matrix& covariance() const { return covariance_; }

protected:
    void setUtility(std::vector<UtilityTerm> terms, Vector coefficients, Matrix covariance) {
        terms_ = std::move(terms);
        coefficients_ = std::move(coefficients);
        covariance_ = std::move(covariance);
    }
    void serializeState(Archive& archive) override { archive(terms_, coefficients_, covariance_); }

private:
    std::vector<UtilityTerm> terms_;
    Vector coefficients_;
    Matrix covariance_;
};

} // namespace wayfold
