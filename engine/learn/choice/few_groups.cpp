#include "engine/learn/choice/few_groups.h"

#include "engine/learn/linear_algebra.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

Matrix jackknifeInfluences(const Matrix& inverse, const std::vector<GroupScore>& groups) {
    // Keeps the step finite where one group alone determines a parameter.
    constexpr double ridge = 1e-3;
    // A group's share of the information is its share of the scores' outer products.
    const Matrix all = sumOfMatrices(transformed(groups, &GroupScore::products));
    Matrix influences(inverse.rows(), std::ssize(groups));
    for (Index g = 0; g < influences.cols(); ++g)
        influences.col(g) = solveSymmetric((1 + ridge) * all - groups[g].products, all * (inverse * groups[g].sum));
    return influences * std::sqrt(1 - 1 / static_cast<double>(groups.size()));
}

double inflationForFewGroups(int groups) {
    if (!areFewGroups(groups))
        return 1;
    const double left = std::max(groups - 2, 1);
    return groups * (groups - 1.0) / (left * left);
}

} // namespace wayfold
