#include "engine/released/choice.h"

#include "engine/core/error.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/inference.h"

namespace wayfold {

std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives) {
    std::vector<int> nestOf = NestNetwork(nests, alternatives, false).plainNests();
    if (nestOf.empty())
        throw InputError(tr("These nests have more than one level."));
    return nestOf;
}

Matrix nestedProbabilities(const Matrix& utilities, const Matrix& available, const std::vector<int>& nestOf,
                           const Vector& lambdas) {
    Vector logSums;
    return NestNetwork(nestOf, static_cast<int>(lambdas.size())).probabilities(utilities, available, lambdas, logSums);
}

Matrix covarianceOf(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
    return infer(screened, maximum).covariance;
}

} // namespace wayfold
