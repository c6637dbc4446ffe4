#include "engine/learn/choice/normal_probability.h"

#include "engine/learn/choice/orthant.h"

namespace wayfold {
namespace {

Orthant orthantOf(const SmallVector& limits, const SmallMatrix& covariance) {
    Orthant orthant;
    orthant.size = static_cast<int>(limits.size());
    for (int i = 0; i < orthant.size; ++i) {
        orthant.limits[i] = inEveryLane(limits[i]);
        for (int j = 0; j < orthant.size; ++j)
            orthant.covariance[i][j] = inEveryLane(covariance(i, j));
    }
    return orthant;
}

} // namespace

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance) {
    return probabilityOf(orthantOf(limits, covariance))[0];
}

double normalProbability(const SmallVector& limits, const SmallMatrix& covariance, SmallVector& byLimits,
                         SmallMatrix& byCovariance) {
    Orthant slopes;
    const Lanes probability = probabilityOf(orthantOf(limits, covariance), slopes);
    byLimits = SmallVector::NullaryExpr(slopes.size, [&](Index i) { return slopes.limits[i][0]; });
    byCovariance = SmallMatrix::NullaryExpr(slopes.size, slopes.size,
                                            [&](Index i, Index j) { return slopes.covariance[i][j][0]; });
    return probability[0];
}

} // namespace wayfold
