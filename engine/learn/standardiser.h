#pragma once

#include "engine/core/archive.h"
#include "engine/core/matrix.h"

namespace wayfold {

/// (x - mean) / standard deviation for each column. A constant column becomes 0.
struct Standardiser {
    Vector centre;
    Vector scale;

    static Standardiser of(const Eigen::Ref<const Matrix>& values);
    Matrix apply(const Eigen::Ref<const Matrix>& values) const;

    void serialize(Archive& archive) { archive(centre, scale); }
};

} // namespace wayfold
