#pragma once

#include "engine/learn/choice/pack_matrices.h"

namespace wayfold {

/// In each lane, a normal vector with the mean 0 below its limits.
struct Orthant {
    int size = 0;
    PackVector limits;
    PackMatrix covariance;
};

/// By Plackett's identity and Gauss–Legendre quadrature. The hardest lane sets the number of nodes for all.
Pack probabilityOf(const Orthant& whole);
/// The same with its slopes. Those by the covariance are symmetric, and count each entry by itself.
Pack probabilityOf(const Orthant& whole, Orthant& slopes);

} // namespace wayfold
