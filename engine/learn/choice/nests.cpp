#include "engine/learn/choice/nests.h"

#include "engine/core/error.h"
#include "engine/learn/choice/family/nest_network.h"

namespace wayfold {

std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives) {
    std::vector<int> nestOf = NestNetwork(nests, alternatives, false).plainNests();
    if (nestOf.empty())
        throw InputError(tr("These nests have more than one level."));
    return nestOf;
}

} // namespace wayfold
