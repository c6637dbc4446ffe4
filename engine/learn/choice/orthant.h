#pragma once

#include "engine/learn/choice/lane_matrices.h"

namespace wayfold {

/// In each lane, a normal vector with the mean 0 below its limits.
struct Orthant {
    int size = 0;
    LaneVector limits;
    LaneMatrix covariance;
};

/// By Plackett's identity and Gauss–Legendre quadrature. The hardest lane sets the number of nodes for all.
Lanes probabilityOf(const Orthant& whole);
/// The same with its slopes. Those by the covariance are symmetric, and count each entry by itself.
Lanes probabilityOf(const Orthant& whole, Orthant& slopes);

} // namespace wayfold
