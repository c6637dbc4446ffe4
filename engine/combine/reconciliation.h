#pragma once

#include "engine/core/matrix.h"

namespace wayfold {

/// Makes the forecasts of zones and of areas agree, by weighted least squares (Hyndman and others, 2011):
/// zones + V Aᵀ (A V Aᵀ + U)⁻¹ (areas − A zones), where V and U hold the error variances. Each forecast gives way in
/// proportion to its variance.
class Reconciliation {
public:
    /// `membership` is A: areas × zones, 1 where the zone lies in the area.
    Reconciliation(Matrix membership, const Vector& zoneVariances, const Vector& areaVariances);

    /// Steps × zones, never below zero, from steps × zones and steps × areas.
    Matrix zonesFrom(const Matrix& zones, const Matrix& areas) const;

private:
    Matrix membership_;
    /// Areas × zones: how a gap at an area is spread.
    Matrix spread_;
};

} // namespace wayfold
