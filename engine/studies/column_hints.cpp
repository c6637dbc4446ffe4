#include "engine/studies/column_hints.h"

#include <algorithm>

namespace wayfold {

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

} // namespace wayfold
