#pragma once

#include "engine/learn/regress/regressor.h"

namespace wayfold {

/// All that a least-squares fit needs of the training rows, with x and y centred.
struct Moments {
    explicit Moments(const RegressionProblem& problem);

    double rows;
    Vector meanX;
    double meanY;
    /// XᵀX, Xᵀy and yᵀy.
    Matrix xx;
    Vector xy;
    double yy;
};

/// ŷ = intercept + x · slopes
class LinearRegressor : public Regressor {
public:
    Vector predict(const Matrix& x, const Progress& progress) const override;

protected:
    void setLine(Vector slopes, double intercept);
    /// The line through the means.
    void setLine(const Vector& slopes, const Moments& moments);
    /// Records how an iteration ended, with a warning when it ran into its limit.
    void setEnding(bool converged, int iterations);
    void serializeState(Archive& archive) override { archive(slopes_, intercept_); }

private:
    Vector slopes_;
    double intercept_ = 0;
};

Parameter& describePenalty(Binder& binder, double& alpha);
void describeStopping(Binder& binder, int& maxIterations, double& tolerance);

} // namespace wayfold
