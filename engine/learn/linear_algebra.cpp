#include "engine/learn/linear_algebra.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace wayfold {

Matrix solveSymmetric(const Matrix& a, const Matrix& b) {
    return a.size() == 0 ? b : Matrix(a.ldlt().solve(b));
}

Matrix inverseSymmetric(const Matrix& a) {
    return solveSymmetric(a, Matrix::Identity(a.rows(), a.cols()));
}

bool isPositiveDefinite(const Matrix& a) {
    return a.size() == 0 || (a.ldlt().vectorD().array() > 0).all();
}

Vector newtonStepWithin(const Matrix& curvature, const Vector& gradient,
                        const std::function<bool(int, double)>& isBlocked, Rows& free) {
    free = rowsWhere(gradient.size(), [&](int i) { return !isBlocked(i, gradient[i]); });
    while (true) {
        Vector step = Vector::Zero(gradient.size());
        step(free) = solveSymmetric(subSquare(curvature, free), pickRows(gradient, free));
        if (std::erase_if(free, [&](int i) { return isBlocked(i, step[i]); }) == 0)
            return step;
    }
}

Cholesky::Cholesky(Matrix a) : lower_(std::move(a)) {
    if (Eigen::LLT<Eigen::Ref<Matrix>>(lower_).info() != Eigen::Success)
        throw InputError(tr("Some rows are too alike for so small a penalty. Raise the penalty or the noise."));
}

Matrix Cholesky::solve(const Matrix& b) const {
    const auto lower = lower_.triangularView<Eigen::Lower>();
    return lower.transpose().solve(lower.solve(b));
}

double Cholesky::inverseTrace() const {
    return lower_.triangularView<Eigen::Lower>().solve(Matrix::Identity(lower_.rows(), lower_.rows())).squaredNorm();
}

Spectrum symmetricSpectrum(const Matrix& a) {
    const Eigen::SelfAdjointEigenSolver<Matrix> solver(a);
    return {solver.eigenvalues(), solver.eigenvectors()};
}

void addOuterProducts(Matrix& sum, const Eigen::Ref<const Matrix>& x) {
    if (x.size() > 0)
        sum.selfadjointView<Eigen::Lower>().rankUpdate(x);
}

void mirrorLower(Matrix& a) {
    for (Index column = 1; column < a.cols(); ++column)
        for (Index row = 0; row < column; ++row)
            a(row, column) = a(column, row);
}

Matrix outerProducts(const Eigen::Ref<const Matrix>& x) {
    Matrix sum = Matrix::Zero(x.rows(), x.rows());
    addOuterProducts(sum, x);
    mirrorLower(sum);
    return sum;
}

Matrix sumOfMatrices(const std::vector<Matrix>& parts) {
    Matrix sum = Matrix::Zero(parts.front().rows(), parts.front().cols());
    for (const Matrix& part : parts)
        sum += part;
    return sum;
}

Matrix product(const Eigen::Ref<const Matrix>& a, const Eigen::Ref<const Matrix>& b) {
    return a * b;
}

Matrix squaredDistances(const Matrix& a, const Matrix& b) {
    Matrix squares = product(a, -2 * b.transpose());
    const Vector ofA = a.rowwise().squaredNorm();
    for (Index j = 0; j < b.rows(); ++j)
        squares.col(j) = (squares.col(j).array() + ofA.array() + b.row(j).squaredNorm()).max(0);
    return squares;
}

Matrix subSquare(const Matrix& a, const Rows& kept) {
    return a(kept, kept);
}

Matrix maskedSoftmax(const Matrix& utilities, const Matrix& available) {
    const Eigen::ArrayXXd masked = (available.array() > 0).select(utilities.array(), -1e300);
    const Eigen::ArrayXd largest = masked.rowwise().maxCoeff();
    const Eigen::ArrayXXd odds = (masked.colwise() - largest).max(-700).exp() * available.array();
    const Eigen::ArrayXd total = odds.rowwise().sum();
    return odds.colwise() / total;
}

} // namespace wayfold
