#include "engine/learn/regress/kernel_regressor.h"

#include "engine/learn/lanes/arrays.h"
#include "engine/learn/linear_algebra.h"

namespace wayfold {
namespace {

constexpr Index blockRows = 256;

} // namespace

void KernelSize::describe(Binder& binder) {
    binder
        .add("max_rows", maxRows, tr("Exact up to"),
             tr("With more training rows than this, landmarks stand in for them."))
        .range(10, 10'000)
        .advanced();
    binder.add("landmarks", landmarks, tr("Landmarks"), tr("More are closer to the exact fit, and slower."))
        .range(10, 5000)
        .advanced();
}

Matrix KernelRegressor::kernelWith(const Matrix& x) const {
    // −γ‖x − c‖² = (x, ‖x‖², 1) · γ (2c, −1, −‖c‖²), in one pass over the large result.
    Matrix left(x.rows(), x.cols() + 2);
    left << x, x.rowwise().squaredNorm(), Vector::Ones(x.rows());
    Matrix right(centres_.rows(), x.cols() + 2);
    right << 2 * centres_, -Vector::Ones(centres_.rows()), -centres_.rowwise().squaredNorm();
    Matrix kernel = product(left, gamma_ * right.transpose());
    exponentiate(spanOf(kernel), 0, -300);
    return kernel;
}

Vector KernelRegressor::predict(const Matrix& x, const Progress& progress) const {
    Vector predictions(x.rows());
    for (Index first = 0; first < x.rows(); first += blockRows) {
        progress.check();
        const Index count = std::min(blockRows, x.rows() - first);
        predictions.segment(first, count) = (kernelWith(x.middleRows(first, count)) * weights_).array() + offset_;
    }
    return predictions;
}

void KernelRegressor::setExpansion(Matrix centres, Vector weights, double gamma, double offset) {
    centres_ = std::move(centres);
    weights_ = std::move(weights);
    gamma_ = gamma;
    offset_ = offset;
}

void KernelRegressor::fitRidge(const RegressionProblem& problem, double gamma, double penalty, const KernelSize& size,
                               const FitContext& context, Offset offset) {
    const bool exact = problem.fitRows <= size.maxRows;
    const Rows centres = subsample(problem.fitRows, exact ? problem.fitRows : size.landmarks, context.seed);
    setExpansion(pickRows(problem.x, centres), {}, gamma, problem.fitY().mean());
    const Vector y = problem.fitY().array() - offset_;
    Matrix system = kernelWith(centres_);
    if (exact) {
        system.diagonal().array() += penalty;
        const Cholesky factors(std::move(system));
        weights_ = factors.solve(y);
        if (offset == Offset::Fitted) {
            const Vector ofOnes = factors.solve(Vector::Ones(y.size()));
            const double shift = weights_.sum() / ofOnes.sum();
            weights_ -= shift * ofOnes;
            offset_ += shift;
        }
        return;
    }
    // (KₘₙKₙₘ + penalty Kₘₘ) w = Kₘₙ y
    system *= penalty;
    Vector right = Vector::Zero(system.rows());
    Vector sums = right;
    for (Index first = 0; first < problem.fitRows; first += blockRows) {
        context.progress.check();
        const Index count = std::min(blockRows, problem.fitRows - first);
        const Matrix block = kernelWith(problem.x.middleRows(first, count)).transpose();
        addOuterProducts(system, block);
        right += block * y.segment(first, count);
        sums += block.rowwise().sum();
    }
    const Vector means = sums / static_cast<double>(problem.fitRows);
    if (offset == Offset::Fitted) // That centres the kernel's columns.
        system -= product(sums, means.transpose());
    system.diagonal().array() += 1e-12 * system.trace(); // Landmarks may coincide.
    weights_ = Cholesky(system).solve(right);
    offset_ -= offset == Offset::Fitted ? means.dot(weights_) : 0;
    editSummary().notes.push_back(
        tr("With more than %1 training rows, it uses the Nyström approximation with %2 landmarks.")
            .arg(size.maxRows, centres.size()));
}

void describeGamma(Binder& binder, std::optional<double>& gamma) {
    binder.add("gamma", gamma, tr("Kernel sharpness (γ)"), tr("A larger γ gives a more local, wigglier fit."))
        .range(1e-12, 1e12)
        .searched(0.002, 1)
        .whenEmpty(tr("From the data"));
}

double gammaFor(const std::optional<double>& gamma, const RegressionProblem& problem) {
    const double variance = (problem.fitX().array() - problem.fitX().mean()).square().mean();
    return gamma.value_or(variance > 0 ? 1 / (static_cast<double>(problem.x.cols()) * variance) : 1);
}

} // namespace wayfold
