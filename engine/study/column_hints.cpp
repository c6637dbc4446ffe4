#include "engine/study/column_hints.h"
#include "engine/table/id_index.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace wayfold {

bool isNumber(const Column& column) {
    return column.isNumber();
}

void fillIn(Study& study, const std::string& key, const std::string& column) {
    if (!study.get(key).isSet() && !column.empty())
        study.set(key, column);
}

bool hasAnyWord(const std::string& name, const Strings& words) {
    const Strings own = wordsOf(name);
    return std::find_first_of(own.begin(), own.end(), words.begin(), words.end()) != own.end();
}

std::string columnNamed(const Table& table, const Strings& words, const std::function<bool(const Column&)>& test) {
    for (const std::string& word : words)
        for (const Column& column : table.columns())
            if (hasAnyWord(column.name(), {word}) && (!test || test(column)))
                return column.name();
    return {};
}

std::pair<std::string, std::string> guessPairColumns(const Table& table) {
    const auto couldBeZones = [](const Column& column) {
        const auto isFraction = [](double value) { return std::abs(value - std::trunc(value)) > 0; };
        return std::ranges::none_of(column.numbers(), isFraction) &&
               !hasAnyWord(column.name(), {"time", "date", "hour", "purpose", "activity", "lat", "lon", "x", "y"});
    };
    const auto saysZone = [&](const Column& column) {
        return hasAnyWord(column.name(), {"zone", "taz", "code"}) && couldBeZones(column);
    };
    const auto endAmong = [&](Strings words, const Strings& places) {
        words.insert(words.end(), places.begin(), places.end());
        const std::string named = columnNamed(table, words, saysZone);
        return named.empty() ? columnNamed(table, words, couldBeZones) : named;
    };
    std::vector<std::pair<std::string, std::string>> pairs = {
        {endAmong(originWords, {"hometaz", "home", "residence"}),
         endAmong(destinationWords, {"worktaz", "workplace", "work"})}};
    for (const Column& column : table.columns())
        if (const std::string& name = column.name(); name.ends_with('1') && saysZone(column))
            pairs.emplace_back(name, name.substr(0, name.size() - 1) + "2");
    for (const auto& [origin, destination] : pairs) {
        if (origin.empty() || destination.empty() || origin == destination || !table.find(destination))
            continue;
        const IdIndex origins(table.column(origin).categories().levels);
        const Strings ends = table.column(destination).categories().levels;
        const auto shared = std::ranges::count_if(ends, [&](const std::string& id) { return origins.find(id) >= 0; });
        if (shared >= 2 && 4 * shared >= std::ssize(ends))
            return {origin, destination};
    }
    return {};
}

std::string columnMatching(const Table& table, const Strings& ids) {
    const IdIndex index(ids);
    std::pair<std::size_t, std::size_t> best;
    std::string name;
    for (const Column& column : table.columns()) {
        const Strings levels = column.categories().levels;
        std::set<int> found;
        for (const std::string& level : levels)
            found.insert(index.find(level));
        found.erase(-1);
        // A column of row numbers holds small ids too, by accident.
        if (const std::pair score(found.size() - (column.name().starts_with("column ") ? found.size() / 2 : 0),
                                  levels.size());
            !found.empty() && score > best) {
            best = score;
            name = column.name();
        }
    }
    return name;
}

} // namespace wayfold
