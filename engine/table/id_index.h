#pragma once

#include "engine/core/text.h"
#include "engine/table/column.h"

#include <unordered_map>

namespace wayfold {

/// Finds ids as they are spelled, or else as "7" finds "007", where only one id can be meant.
class IdIndex {
public:
    IdIndex() = default;
    explicit IdIndex(const Strings& ids);
    /// -1 when there is none.
    int find(const std::string& id) const;

private:
    std::unordered_map<std::string, int> exact_;
    std::unordered_map<std::string, int> loose_;
};

/// What of `column` is matched with `other`: its labels where it has any and the other holds words, else its values.
Column comparable(const Column& column, const Column& other);

} // namespace wayfold
