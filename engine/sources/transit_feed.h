#pragma once

#include "engine/core/progress.h"
#include "engine/table/loaded_table.h"

#include <map>

namespace wayfold {

/// They hold the tables of a GTFS feed, whatever else is among them.
bool isTransitFeed(const std::vector<Path>& files);

/// Where `files` are the tables of a GTFS feed, its stops.txt alone; else `files`.
std::vector<Path> stopsIfTransitFeed(std::vector<Path> files);

/// A zip file or a folder with the stop times of a GTFS feed, or those stop times themselves.
bool isGtfsTimetable(const Path& path);

/// The tables of a timetable that Wayfold uses.
struct TimetableTables {
    /// By their names in GTFS, such as "trips". A plain timetable has "stop_times" alone.
    std::map<std::string, Table> tables;
    SourceFile source;

    /// Null when it is absent or has no rows.
    const Table* find(const std::string& name) const { return tables.contains(name) ? &tables.at(name) : nullptr; }
};

/// From a zip file, from any table of an unpacked feed, or from a plain table. Throws InputError.
TimetableTables readTimetableTables(const Path& file, const Progress& progress);

} // namespace wayfold
