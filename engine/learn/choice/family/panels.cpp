#include "engine/learn/choice/family/panels.h"

#include <algorithm>
#include <unordered_map>

namespace wayfold {
namespace {

/// For each row, the first that has its id.
Rows firstRowsWith(const std::vector<int>& ids) {
    std::unordered_map<int, int> firstOf;
    Rows firsts;
    for (const int id : ids)
        firsts.push_back(firstOf.try_emplace(id, static_cast<int>(firsts.size())).first->second);
    return firsts;
}

} // namespace

Panels::Panels(const Dataset& data) : order(allRows(data.rows())) {
    const std::vector<int>& persons = !data.choice.persons.empty() ? data.choice.persons
                                      : !data.groups.empty()       ? data.groups
                                                                   : order;
    const Rows firstOfPerson = firstRowsWith(persons);
    // A person who is in several groups counts with the first.
    const Rows firstOfCluster = data.groups.empty() ? firstOfPerson : pick(firstRowsWith(data.groups), firstOfPerson);
    const auto key = [&](int row) { return std::pair(firstOfCluster[row], firstOfPerson[row]); };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return key(a) < key(b); });
    const auto startsOf = [&](const Rows& ids) {
        return rowsWhere(data.rows() + 1,
                         [&](int i) { return i == 0 || i == data.rows() || ids[order[i]] != ids[order[i - 1]]; });
    };
    personStarts = startsOf(firstOfPerson);
    clusterStarts = startsOf(firstOfCluster);
}

} // namespace wayfold
