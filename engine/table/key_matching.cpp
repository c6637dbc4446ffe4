#include "engine/table/key_matching.h"

#include "engine/core/error.h"
#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"
#include "engine/table/pair_numbers.h"
#include "engine/table/repeats.h"

#include <algorithm>
#include <utility>

namespace wayfold {
namespace {

struct RowMatch {
    /// A key that several rows have matches none of them.
    KeyMatch match;
    /// The first two such rows.
    Rows twins;
};

RowMatch matchColumns(const std::vector<Column>& own, const std::vector<Column>& theirs) {
    const int rows = own.front().size();
    const int otherRows = theirs.front().size();
    RowMatch found{{Rows(rows)}};
    KeyMatch& match = found.match;
    std::vector<int> ofOther(otherRows);
    for (std::size_t k = 0; k < own.size(); ++k) {
        const Categories ids = theirs[k].categories();
        const KeyMatch part = matchIds(own[k], ids.levels);
        if (match.respelled.first.empty())
            match.respelled = part.respelled;
        PairNumbers pairs(countOfCodes(ofOther), std::ssize(ids.levels), otherRows);
        for (int row = 0; row < otherRows; ++row)
            ofOther[row] = pairs.add(ofOther[row], ids.codes[row]);
        for (int row = 0; row < rows; ++row)
            match.positions[row] = pairs.find(match.positions[row], part.positions[row]);
    }
    Rows rowOfKey(countOfCodes(ofOther), -1);
    std::vector<bool> isRepeated(rowOfKey.size());
    for (int row = 0; row < otherRows; ++row) {
        const int earlier = ofOther[row] < 0 ? -1 : std::exchange(rowOfKey[ofOther[row]], row);
        if (earlier < 0)
            continue;
        isRepeated[ofOther[row]] = true;
        if (found.twins.empty())
            found.twins = {earlier, row};
    }
    for (int& position : match.positions)
        position = position < 0 || isRepeated[position] ? -1 : rowOfKey[position];
    return found;
}

Column inOneSpelling(const Column& column) {
    const Categories cells = column.categories();
    return Column::ofTexts(column.name(), transformed(cells.levels, labelKey)).select(cells.codes);
}

} // namespace

std::string keyText(const Table& table, const Strings& keys, int row) {
    return joined(transformed(keys, [&](const std::string& key) { return table.column(key).shownText(row); }));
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
    std::vector<Column> own;
    std::vector<Column> theirs;
    own.reserve(keys.size());
    theirs.reserve(keys.size());
    for (std::size_t k = 0; k < keys.size(); ++k) {
        own.push_back(comparable(table.column(keys[k]), other.column(otherKeys[k])));
        theirs.push_back(comparable(other.column(otherKeys[k]), table.column(keys[k])));
    }
    RowMatch found = matchColumns(own, theirs);
    if (!found.twins.empty())
        throw InputError(
            tr("The key “%1” of %2 stands more than once (%3). A join needs one row for each key: add "
               "a key that tells these rows apart, or remove one of them.")
                .arg(keyText(other, otherKeys, found.twins.back()), quotedList(otherKeys), other.where(found.twins)));
    Rows& positions = found.match.positions;
    if (keys.size() > 1 && std::ranges::find(positions, -1) != positions.end()) {
        // Of several keys, one may be spelled in two ways within the other file.
        const Rows loose =
            matchColumns(transformed(own, inOneSpelling), transformed(theirs, inOneSpelling)).match.positions;
        for (std::size_t row = 0; row < positions.size(); ++row)
            if (positions[row] < 0)
                positions[row] = loose[row];
    }
    return std::move(found.match);
}

} // namespace wayfold
