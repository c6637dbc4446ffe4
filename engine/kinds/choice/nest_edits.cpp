#include "engine/kinds/choice/nest_edits.h"

#include "engine/study/edits.h"

#include <algorithm>

namespace wayfold {
namespace {

Value leaving(Value nests, const std::string& member, const std::string& nest) {
    if (!nest.empty())
        nests.set(nest, withNameReplaced(nests[nest], member, ""));
    return nests;
}

/// A lone member takes the place of its nest.
Value withoutLoneMembers(Value nests) {
    for (const std::string& nest : Strings(nests.keys())) {
        const Strings members = nests[nest].texts();
        if (members.size() > 1)
            continue;
        nests.set(nest, {});
        nests = withNestRenamed(nests, nest, members.empty() ? "" : members.front());
    }
    return nests.keys().empty() ? Value() : nests;
}

} // namespace

Value withMemberMoved(const Value& nests, const std::string& member, const std::string& from, const std::string& to) {
    if (!to.empty() && liesWithin(nests, to, member))
        return nests;
    Value edited = leaving(nests, member, from);
    if (Value members = edited[to]; !to.empty() && findName(members.texts(), member) < 0) {
        members.append(member);
        edited.set(to, members);
    }
    return withoutLoneMembers(edited);
}

Value withNewNest(const Value& nests, const std::string& member, const std::string& from, const std::string& partner,
                  const std::string& around) {
    if (member == partner || (!around.empty() && liesWithin(nests, around, member)))
        return nests;
    const std::string name = unusedName("nest", nests.keys());
    Value edited = leaving(nests, member, from);
    if (!around.empty())
        edited.set(around, withNameReplaced(edited[around], partner, name));
    edited.set(name, Value::list({partner, member}));
    return withoutLoneMembers(edited);
}

Value withNestRenamed(const Value& nests, const std::string& from, const std::string& to) {
    Value edited = withNameReplaced(nests, from, to);
    for (const std::string& nest : Strings(edited.keys()))
        edited.set(nest, withNameReplaced(edited[nest], from, to));
    return edited;
}

bool liesWithin(const Value& nests, const std::string& nest, const std::string& outer) {
    Strings reached = {outer};
    for (std::size_t i = 0; i < reached.size(); ++i)
        for (const std::string& member : nests[reached[i]].texts())
            if (findName(reached, member) < 0)
                reached.push_back(member);
    return findName(reached, nest) >= 0;
}

} // namespace wayfold
