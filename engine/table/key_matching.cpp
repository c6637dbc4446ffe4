#include "engine/table/key_matching.h"

#include "engine/core/error.h"
#include "engine/table/id_index.h"
#include "engine/table/pair_numbers.h"
#include "engine/table/repeats.h"

#include <utility>

namespace wayfold {

std::string keyText(const Table& table, const Strings& keys, int row) {
    return joined(transformed(keys, [&](const std::string& key) { return table.column(key).text(row); }));
}

KeyMatch matchIds(const Column& keys, const Strings& ids) {
    const IdIndex index(ids);
    Categories cells = keys.categories();
    KeyMatch match{std::move(cells.codes)};
    Rows ofLevel;
    for (const std::string& level : cells.levels) {
        const int position = ofLevel.emplace_back(index.find(level));
        if (position >= 0 && ids[position] != level && match.respelled.first.empty())
            match.respelled = {level, ids[position]};
    }
    for (int& position : match.positions)
        position = position < 0 ? -1 : ofLevel[position];
    return match;
}

KeyMatch matchRows(const Table& table, const Strings& keys, const Table& other, const Strings& otherKeys) {
    KeyMatch match{Rows(table.rowCount())};
    std::vector<int> ofOther(other.rowCount());
    for (std::size_t k = 0; k < keys.size(); ++k) {
        const Column& own = table.column(keys[k]);
        const Categories ids = comparable(other.column(otherKeys[k]), own).categories();
        const KeyMatch part = matchIds(comparable(own, other.column(otherKeys[k])), ids.levels);
        if (match.respelled.first.empty())
            match.respelled = part.respelled;
        PairNumbers pairs(countOfCodes(ofOther), std::ssize(ids.levels), other.rowCount());
        for (int row = 0; row < other.rowCount(); ++row)
            ofOther[row] = pairs.add(ofOther[row], ids.codes[row]);
        for (int row = 0; row < table.rowCount(); ++row)
            match.positions[row] = pairs.find(match.positions[row], part.positions[row]);
    }
    Rows rowOfKey(countOfCodes(ofOther), -1);
    for (int row = 0; row < other.rowCount(); ++row)
        if (const int earlier = ofOther[row] < 0 ? -1 : std::exchange(rowOfKey[ofOther[row]], row); earlier >= 0)
            throw InputError(
                tr("The key “%1” of %2 stands more than once (%3). A join needs one row for each key: add "
                   "a key that tells these rows apart, or remove one of them.")
                    .arg(keyText(other, otherKeys, row), quotedList(otherKeys), other.where({earlier, row})));
    for (int& position : match.positions)
        position = position < 0 ? -1 : rowOfKey[position];
    return match;
}

} // namespace wayfold
