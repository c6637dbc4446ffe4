#include "engine/learn/standardiser.h"

namespace wayfold {

Standardiser Standardiser::of(const Eigen::Ref<const Matrix>& values) {
    Standardiser made{Vector(values.cols()), Vector(values.cols())};
    for (Index column = 0; column < values.cols(); ++column) {
        const double centre = values.col(column).mean();
        const double spread = std::sqrt((values.col(column).array() - centre).square().mean());
        made.centre[column] = centre;
        made.scale[column] = spread > 1e-12 * std::abs(centre) ? spread : 1;
    }
    return made;
}

Matrix Standardiser::apply(const Eigen::Ref<const Matrix>& values) const {
    Matrix scaled(values.rows(), values.cols());
    for (Index column = 0; column < values.cols(); ++column)
        scaled.col(column) = (values.col(column).array() - centre[column]) / scale[column];
    return scaled;
}

} // namespace wayfold
