#pragma once

#include "engine/core/matrix.h"

// Eigen's decompositions and products are slow to compile, so they are instantiated once, here.
namespace wayfold {

/// Solves A X = B for a symmetric, positive semi-definite A.
Matrix solveSymmetric(const Matrix& a, const Matrix& b);
Matrix inverseSymmetric(const Matrix& a);
bool isPositiveDefinite(const Matrix& a);

/// The Newton step over the parameters that it does not push through a bound, which go into `free`. `isBlocked` is
/// asked about a parameter and the direction in which it would move.
Vector newtonStepWithin(const Matrix& curvature, const Vector& gradient,
                        const std::function<bool(int, double)>& isBlocked, Rows& free);

/// Of a large positive definite matrix, of which only the lower triangle is read.
class Cholesky {
public:
    /// Throws InputError when the matrix is singular to working precision.
    explicit Cholesky(Matrix a);
    Matrix solve(const Matrix& b) const;
    double inverseTrace() const;
    double logDeterminant() const { return 2 * lower_.diagonal().array().log().sum(); }

private:
    Matrix lower_;
};

/// A = vectors × diag(values) × vectorsᵀ, with rising values.
struct Spectrum {
    Vector values;
    Matrix vectors;
};
Spectrum symmetricSpectrum(const Matrix& a);

/// Adds X Xᵀ to the lower triangle of `sum`.
void addOuterProducts(Matrix& sum, const Eigen::Ref<const Matrix>& x);
/// Copies the lower triangle into the upper.
void mirrorLower(Matrix& a);
/// X Xᵀ.
Matrix outerProducts(const Eigen::Ref<const Matrix>& x);
/// Of one or more of equal size, in their order.
Matrix sumOfMatrices(const std::vector<Matrix>& parts);
Matrix product(const Eigen::Ref<const Matrix>& a, const Eigen::Ref<const Matrix>& b);
/// Rows of a × rows of b: ‖a − b‖².
Matrix squaredDistances(const Matrix& a, const Matrix& b);
/// The given rows and columns of a square matrix.
Matrix subSquare(const Matrix& a, const Rows& kept);
/// Row by row, exp(u) / Σ exp(u) over the entries where `available` is 1; the others get 0.
Matrix maskedSoftmax(const Matrix& utilities, const Matrix& available);

} // namespace wayfold
