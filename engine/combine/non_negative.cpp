#include "engine/combine/non_negative.h"

#include "engine/learn/linear_algebra.h"

namespace wayfold {

Vector nonNegativeLeastSquares(const Matrix& xx, const Vector& xy) {
    Vector weights = Vector::Zero(xy.size());
    Rows free;
    for (Index round = 0; round < 5 * xy.size(); ++round) {
        Vector gain = xy - xx * weights;
        gain(free).setZero();
        int entering = 0;
        if (gain.maxCoeff(&entering) <= 1e-11 * xy.cwiseAbs().maxCoeff())
            break;
        free.push_back(entering);
        // Move towards the unconstrained solution, and let go of each weight that reaches zero on the way.
        for (int blocking = 0; blocking >= 0; std::erase(free, blocking)) {
            const Vector goal = solveSymmetric(subSquare(xx, free), pickRows(xy, free));
            double share = 1;
            blocking = -1;
            for (Index i = 0; i < goal.size(); ++i) {
                if (const double now = weights[free[i]]; goal[i] < 0 && now / (now - goal[i]) < share) {
                    share = now / (now - goal[i]);
                    blocking = free[i];
                }
            }
            for (Index i = 0; i < goal.size(); ++i)
                weights[free[i]] = free[i] == blocking ? 0 : std::max(0.0, std::lerp(weights[free[i]], goal[i], share));
        }
    }
    return weights;
}

} // namespace wayfold
