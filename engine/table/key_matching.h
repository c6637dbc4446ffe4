#pragma once

#include "engine/table/table.h"

namespace wayfold {

/// For each row of the data, a position among other things; -1 where it has none.
struct KeyMatch {
    Rows positions;
    /// A key that matched in another spelling, such as 7 and 007, with that spelling. Empty when there is none.
    std::pair<std::string, std::string> respelled;
};

/// Finds the cells of `keys` among `ids`, as IdIndex does.
KeyMatch matchIds(const Column& keys, const Strings& ids);

/// Finds the row of `other` whose `otherKeys` equal the `keys` of each row. Throws InputError when several rows of
/// `other` have one key.
KeyMatch matchRows(const Table& table, const Strings& keys, const Table& other, const Strings& otherKeys);

/// The row's keys for people: "12, 3".
std::string keyText(const Table& table, const Strings& keys, int row);

} // namespace wayfold
