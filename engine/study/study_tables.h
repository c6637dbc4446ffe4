#pragma once

#include "engine/table/table.h"

#include <map>

namespace wayfold {

class JoinedFile;
struct Feed;
struct Layer;
struct LinkedStudy;
struct Traces;
struct ZoneSystem;

/// What one step of the preparation did.
struct PreparedStep {
    /// Such as "data.join.0".
    std::string key;
    std::string description;
    /// Such as the share of rows that matched.
    std::string outcome;
    Table before;
    Table after;
};

/// A join that was made, so that it can be repeated for other rows.
struct MadeJoin {
    /// As the study names it.
    std::string name;
    /// The columns of the data, and those of the file that they match.
    Strings keys;
    Strings keysInFile;
    /// The columns that it added, and what the file calls them.
    Strings columns;
    Strings columnsInFile;
    /// Null unless the study repeats its joins.
    std::shared_ptr<const JoinedFile> file;
};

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
    /// From the table as it was read to `table`.
    std::vector<PreparedStep> steps;
    std::vector<MadeJoin> joins;
    /// The kind's KindDescription::sparedFiles(), by their keys.
    std::map<std::string, std::shared_ptr<const JoinedFile>> spared;
    /// Where the rows are trips between the zones of a zone file; else null.
    std::shared_ptr<const ZoneSystem> zones;
    /// Where the data are the records of a timetable's trips, `table` holds their calls or their link speeds.
    std::shared_ptr<const Feed> feed;
    /// The mode-choice study whose logsums a destination choice uses; else null.
    std::shared_ptr<const LinkedStudy> linked;

    /// Null when the study names no such file.
    const Table* sideTable(const std::string& key) const { return sides.contains(key) ? &sides.at(key) : nullptr; }
};

} // namespace wayfold
