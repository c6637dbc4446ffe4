#include "engine/learn/regress/linear_regressor.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {

Moments::Moments(const RegressionProblem& problem)
    : rows(static_cast<double>(problem.fitRows)), meanX(problem.fitX().colwise().mean()), meanY(problem.fitY().mean()) {
    Matrix centred = problem.fitX().transpose().colwise() - meanX;
    for (Index k = 0; k < centred.rows(); ++k)
        if (problem.fitX().col(k).minCoeff() == problem.fitX().col(k).maxCoeff())
            centred.row(k).setZero(); // Not the rounding error of its mean.
    const Vector y = problem.fitY().array() - meanY;
    xx = outerProducts(centred);
    xy = centred * y;
    yy = y.squaredNorm();
}

Vector LinearRegressor::predict(const Matrix& x, const Progress& /*progress*/) const {
    return (x * slopes_).array() + intercept_;
}

void LinearRegressor::setLine(Vector slopes, double intercept) {
    slopes_ = std::move(slopes);
    intercept_ = intercept;
}

void LinearRegressor::setLine(const Vector& slopes, const Moments& moments) {
    setLine(slopes, moments.meanY - moments.meanX.dot(slopes));
}

void LinearRegressor::setEnding(bool converged, int iterations) {
    editSummary() = {.ending = converged ? Ending::Converged : Ending::LimitReached, .iterations = iterations};
    if (!converged)
        editSummary().warnings.push_back(
            tr("It had not converged after %1 iterations. Raise the limit.").arg(iterations));
}

Parameter& describePenalty(Binder& binder, double& alpha) {
    return binder.add("alpha", alpha, tr("Penalty"), tr("A larger penalty gives a simpler model."))
        .range(0, 1e12)
        .searched(1e-3, 100);
}

void describeStopping(Binder& binder, int& maxIterations, double& tolerance) {
    binder.add("max_iterations", maxIterations, tr("Most iterations"), tr("The fit stops here, converged or not."))
        .range(1, 10'000'000)
        .advanced();
    binder.add("tolerance", tolerance, tr("Tolerance"), tr("A change below this counts as converged."))
        .range(0, 1)
        .advanced();
}

} // namespace wayfold
