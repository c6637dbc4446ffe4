#include "engine/learn/choice/choice_sets.h"

namespace wayfold {

std::vector<int> ChoiceSets::ownersOf(Index features) const {
    std::vector<int> owners(features, -1);
    for (const UtilityTerm& term : terms)
        for (int j = 0; j < std::ssize(term.columns); ++j)
            if (!term.attribute.empty() && term.columns[j] >= 0)
                owners[term.columns[j]] = j;
    return owners;
}

std::vector<int> ChoiceSets::directionsOf(Index features) const {
    std::vector<int> directions(features, 0);
    for (const UtilityTerm& term : terms)
        for (const int column : term.columns)
            if (!term.attribute.empty() && column >= 0)
                directions[column] = term.sign;
    return directions;
}

} // namespace wayfold
