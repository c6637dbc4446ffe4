#pragma once

#include "engine/table/table.h"

#include <map>

namespace wayfold {

struct Layer;
struct Traces;

/// The tables that a study works on.
struct StudyData {
    /// With the derived columns, and filtered.
    Table table;
    /// Those that a table of the study names with its key "file", by that table's key, such as "delay.weather".
    std::map<std::string, Table> sides;

    /// The geometry of those that have one.
    std::map<std::string, std::shared_ptr<const Layer>> layers;
    /// Where the data are GPS fixes, `table` holds their trips.
    std::shared_ptr<const Traces> traces;

    /// Null when the study names no such file.
    const Table* sideTable(const std::string& key) const { return sides.contains(key) ? &sides.at(key) : nullptr; }
};

} // namespace wayfold
