#pragma once

#include "engine/learn/regress/regressor.h"

namespace wayfold {

struct KernelSize {
    int maxRows = 3000;
    int landmarks = 600;

    void describe(Binder& binder);
};

/// ŷ = offset + Σ weight_i exp(−γ ‖x − centre_i‖²)
class KernelRegressor : public Regressor {
public:
    Vector predict(const Matrix& x, const Progress& progress) const override;

protected:
    enum class Offset : std::uint8_t { Mean, Fitted };

    void setExpansion(Matrix centres, Vector weights, double gamma, double offset);
    /// Minimises ‖y − ŷ‖² + penalty × wᵀKw around the mean of y, or a fitted offset. Beyond `size.maxRows` the centres
    /// are random landmarks and all rows still count (the Nyström method).
    void fitRidge(const RegressionProblem& problem, double gamma, double penalty, const KernelSize& size,
                  const FitContext& context, Offset offset = Offset::Mean);
    void serializeState(Archive& archive) override { archive(centres_, weights_, gamma_, offset_); }

private:
    Matrix kernelWith(const Matrix& x) const;

    Matrix centres_;
    Vector weights_;
    double gamma_ = 0;
    double offset_ = 0;
};

void describeGamma(Binder& binder, std::optional<double>& gamma);
/// `gamma`, or else 1 / (inputs × the variance of all their values).
double gammaFor(const std::optional<double>& gamma, const RegressionProblem& problem);

} // namespace wayfold
