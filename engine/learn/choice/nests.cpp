#include "engine/learn/choice/nests.h"

#include "engine/core/error.h"

namespace wayfold {

std::vector<int> nestOfEach(const Value& nests, const Strings& alternatives) {
    if (nests.keys().empty())
        throw InputError(tr("A nested logit needs a nest. Put two or more similar alternatives into one."));
    std::vector<int> nestOf(alternatives.size(), -1);
    for (int m = 0; m < std::ssize(nests.keys()); ++m) {
        const std::string& nest = nests.keys()[m];
        const Strings members = nests.items()[m].texts();
        for (const std::string& member : members) {
            const int j = findName(alternatives, member);
            if (j < 0)
                throw InputError(tr("The nest “%1” names “%2”, which is not one of the alternatives %3.")
                                     .arg(nest, member, quotedList(alternatives)));
            if (nestOf[j] >= 0)
                throw InputError(tr("“%1” stands in the nests twice. An alternative can be in one only.").arg(member));
            nestOf[j] = m;
        }
        if (members.size() < 2 || members.size() == alternatives.size())
            throw InputError(tr("The nest “%1” must hold at least two alternatives, and not all of them.").arg(nest));
    }
    return nestOf;
}

} // namespace wayfold
