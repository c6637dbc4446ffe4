#include "engine/learn/linear_algebra.h"

#include "engine/core/error.h"
#include "engine/core/memory.h"
#include "engine/core/text.h"
#include "engine/learn/lanes/arrays.h"
#include "engine/learn/lanes/products.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

namespace wayfold {
namespace {

constexpr Index smallSize = 64;

/// By A = L D Lᵀ without pivots, which at this size is several times as quick. False where A is nearly singular.
bool solveSmall(Matrix a, double* x) {
    constexpr double leastShare = 1e-6; // Of a diagonal entry, that the earlier columns must leave.
    const Index size = a.rows();
    const Vector diagonal = a.diagonal();
    for (Index k = 0; k < size; ++k) {
        if (!(a(k, k) > leastShare * std::abs(diagonal[k])))
            return false;
        const double perPivot = 1 / a(k, k);
        for (Index j = k + 1; j < size; ++j) {
            const double factor = a(j, k) * perPivot;
            a.col(j).tail(size - j) -= factor * a.col(k).tail(size - j);
            x[j] -= factor * x[k];
        }
    }
    for (Index k = size - 1; k >= 0; --k) {
        for (Index j = k + 1; j < size; ++j)
            x[k] -= a(j, k) * x[j];
        x[k] /= a(k, k);
    }
    return true;
}

} // namespace

Matrix solveSymmetric(const Matrix& a, const Matrix& b) {
    if (a.size() == 0)
        return b;
    if (b.cols() == 1 && a.rows() <= smallSize)
        if (Matrix x = b; solveSmall(a, x.data()))
            return x;
    return a.ldlt().solve(b);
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
        if (std::ssize(free) == step.size())
            step = solveSymmetric(curvature, gradient);
        else
            step(free) = solveSymmetric(subSquare(curvature, free), pickRows(gradient, free));
        if (std::erase_if(free, [&](int i) { return isBlocked(i, step[i]); }) == 0)
            return step;
    }
}

/// A few columns at a time, so that nearly all of the work is a product.
Cholesky::Cholesky(Matrix a) : lower_(std::move(a)) {
    constexpr Index blockWidth = 36;
    for (Index first = 0; first < lower_.cols(); first += blockWidth) {
        const Index width = std::min(blockWidth, lower_.cols() - first);
        const Index height = lower_.rows() - first;
        auto block = lower_.block(first, first, height, width);
        const auto earlier = lower_.block(first, 0, height, first);
        multiplyInto(block, earlier, earlier.topRows(width).transpose(), ProductMode::Subtract, true);
        for (Index k = 0; k < width; ++k) {
            auto column = block.block(k, k, height - k, 1);
            multiplyInto(column, block.bottomLeftCorner(height - k, k), block.block(k, 0, 1, k).transpose(),
                         ProductMode::Subtract);
            if (column(0, 0) <= 0)
                throw InputError(tr("Some rows are too alike for so small a penalty. Raise the penalty or the noise."));
            column *= 1 / std::sqrt(column(0, 0));
        }
    }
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
    multiplyInto(sum, x, x.transpose(), ProductMode::Add, true);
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
    Matrix result(a.rows(), b.cols());
    preferLargePages(result.data(), result.size() * sizeof(double));
    multiplyInto(result, a, b);
    return result;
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
    Eigen::ArrayXXd odds = masked.colwise() - largest;
    exponentiate(spanOf(odds), 0, -700);
    odds *= available.array();
    const Eigen::ArrayXd total = odds.rowwise().sum();
    return odds.colwise() / total;
}

} // namespace wayfold
