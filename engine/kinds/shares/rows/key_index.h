#pragma once

#include "engine/table/table.h"

#include <map>

namespace wayfold {

/// Numbers the combinations of some columns' values, across tables. "Volvo" and "volvo", or 7 and 007, are the same.
class KeyIndex {
public:
    /// With `startsWithPeriod`, "Apr 2021" and "2021-04" are the same in the first column too.
    explicit KeyIndex(bool startsWithPeriod = false) : startsWithPeriod_(startsWithPeriod) {}

    /// -1 for a row that lacks a value.
    std::vector<int> codesOf(const Table& table, const Strings& columns);

    Strings names;

private:
    bool startsWithPeriod_;
    CategoryBuilder values_;
    std::map<std::vector<int>, int> codes_;
};

} // namespace wayfold
