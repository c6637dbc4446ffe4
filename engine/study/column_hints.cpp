#include "engine/study/column_hints.h"
#include "engine/table/id_index.h"

#include <algorithm>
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
