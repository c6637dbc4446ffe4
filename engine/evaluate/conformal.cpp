#include "engine/evaluate/conformal.h"

#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace wayfold {

double conformalHalfWidth(Numbers absoluteErrors, double level) {
    const auto rank =
        static_cast<std::ptrdiff_t>(std::ceil(static_cast<double>(absoluteErrors.size() + 1) * level - 1e-9));
    if (rank < 1 || rank > std::ssize(absoluteErrors))
        return missing;
    std::nth_element(absoluteErrors.begin(), absoluteErrors.begin() + rank - 1, absoluteErrors.end());
    return absoluteErrors[rank - 1];
}

double halfWidthOfFew(const Numbers& absoluteErrors, double independent, double level) {
    constexpr double enoughMisses = 3;
    if (independent * (1 - level) >= enoughMisses)
        return conformalHalfWidth(absoluteErrors, level);
    const double spread = std::sqrt(mean(transformed(absoluteErrors, [](double error) { return error * error; })));
    return spread * quantile(boost::math::students_t(std::max(independent, 1.0)), (1 + level) / 2);
}

} // namespace wayfold
