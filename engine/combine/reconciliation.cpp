#include "engine/combine/reconciliation.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {

Reconciliation::Reconciliation(Matrix membership, const Vector& zoneVariances, const Vector& areaVariances)
    : membership_(std::move(membership)) {
    const Matrix weighted = membership_ * zoneVariances.asDiagonal();
    Matrix gapVariance = product(weighted, membership_.transpose());
    gapVariance.diagonal() += areaVariances;
    gapVariance.diagonal().array() += 1e-12 * (1 + gapVariance.trace());
    spread_ = solveSymmetric(gapVariance, weighted);
}

Matrix Reconciliation::zonesFrom(const Matrix& zones, const Matrix& areas) const {
    const Matrix gaps = areas - product(zones, membership_.transpose());
    return (zones + product(gaps, spread_)).cwiseMax(0);
}

} // namespace wayfold
