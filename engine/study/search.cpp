#include "engine/study/search.h"

#include "engine/core/error.h"
#include "engine/core/random.h"

#include <algorithm>

namespace wayfold {
namespace {

constexpr int mostTrials = 1000;

double gridSize(const Value& values) {
    double size = 1;
    for (const Value& options : values.items())
        size *= static_cast<double>(options.items().size());
    return size;
}

} // namespace

Parameters Search::parametersFor(const Parameters& own) {
    using enum ParameterType;
    Parameter values{.id = "tune",
                     .label = tr("Settings to search"),
                     .help = tr("Values to try. Cross-validation outside the test rows picks the best."),
                     .type = NamedTexts,
                     .emptyLabel = tr("None")};
    for (const Parameter& parameter : own)
        if (parameter.type == Integer || parameter.type == Number || parameter.type == Integers ||
            parameter.type == ParameterType::Choice)
            values.choices.push_back({parameter.id, parameter.label});
    if (values.choices.empty())
        return {};
    return {values,
            {.id = "trials",
             .label = tr("Random trials"),
             .help = tr("How many combinations a search draws; 0 tries them all."),
             .type = Integer,
             .defaultValue = 0,
             .minimum = 0,
             .maximum = mostTrials,
             .isAdvanced = true,
             .emptyLabel = tr("The whole grid")},
            {.id = "folds",
             .label = tr("Folds of the search"),
             .help = tr("Groups stay whole, and a split by time is cut in time order."),
             .type = Integer,
             .defaultValue = Search().folds,
             .minimum = 2,
             .maximum = 20,
             .isAdvanced = true}};
}

Search Search::of(const Settings& entry, const Parameters& own) {
    if (entry["tune"].keys().empty())
        return {};
    const Settings whole = withDefaults(parametersFor(own), entry);
    Search search{entry["tune"], static_cast<int>(whole["trials"].number()), static_cast<int>(whole["folds"].number())};
    checkKeys(search.values, idsOf(own));
    for (const std::string& key : entry["tune"].keys()) {
        const Value& given = entry["tune"][key];
        if (!given.is(Value::Type::List) || given.items().empty())
            throw InputError(tr("Give a list of values to try for “%1”.").arg(key));
        const Parameter& parameter = own[findName(idsOf(own), key)];
        std::vector<Value> distinct;
        for (const Value& item : given.items()) {
            const Value value =
                parameter.type == ParameterType::Integers && item.is(Value::Type::Number) ? Value::list({item}) : item;
            checkValue(parameter, value);
            if (std::find(distinct.begin(), distinct.end(), value) == distinct.end())
                distinct.push_back(value);
        }
        search.values.set(key, Value::list(distinct));
    }
    if (search.trials == 0 && gridSize(search.values) > mostTrials)
        throw InputError(tr("The grid has %1 combinations, and at most %2 can be tried. Set a number of random trials.")
                             .arg(gridSize(search.values), mostTrials));
    return search;
}

std::vector<Settings> Search::candidates(std::uint64_t seed) const {
    const bool drawn = trials > 0 && trials < gridSize(values);
    Random random(seed);
    std::vector<Settings> found;
    while (std::ssize(found) < (drawn ? trials : std::lround(gridSize(values)))) {
        Settings candidate;
        int rest = static_cast<int>(found.size());
        for (const std::string& key : values.keys()) {
            const int count = static_cast<int>(values[key].items().size());
            candidate.set(key, values[key].items()[drawn ? random.below(count) : rest % count]);
            rest /= count;
        }
        if (!drawn || std::find(found.begin(), found.end(), candidate) == found.end())
            found.push_back(candidate);
    }
    return found;
}

} // namespace wayfold
