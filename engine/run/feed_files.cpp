#include "engine/run/feed_files.h"

#include "engine/sources/data_files.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/transit_feed.h"
#include "engine/study/column_hints.h"
#include "engine/transit/feed_columns.h"

#include <algorithm>

namespace wayfold {
namespace {

namespace fs = std::filesystem;

bool isNamedAsTimetable(const Path& file) {
    return hasAnyWord(fileNameOf(file), {"timetable", "schedule", "times", "fahrplan", "dienstregeling"});
}

/// Empty where it cannot be read.
Table tableIn(const Path& file, const Progress& progress) {
    try {
        return readData({findFiles({toText(file)}, {}).front()}, {}, JobPool(1), progress).table;
    } catch (const InputError&) {
        return {}; // The study reports it.
    }
}

bool isTimetable(const Path& file, const Progress& progress) {
    try {
        return isGtfsTimetable(file) ||
               (isNamedAsTimetable(file) && FeedColumns::of(tableIn(file, progress)).areOfTimetable());
    } catch (const InputError&) {
        return false;
    }
}

/// Without hidden files, and without those that no reader takes.
std::vector<Path> partsOf(const Path& folder) {
    std::vector<Path> parts;
    std::error_code unreadable;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable))
        if (!fileNameOf(entry.path()).starts_with('.') && (entry.is_directory() || formatOf(entry.path())))
            parts.push_back(entry.path());
    std::ranges::sort(parts);
    return parts;
}

void openFolderOfFeed(std::vector<Path>& files, const Progress& progress) {
    if (std::error_code absent;
        files.size() != 1 || !fs::is_directory(files.front(), absent) || isGtfsTimetable(files.front()))
        return;
    std::vector<Path> parts = partsOf(files.front());
    std::erase_if(parts, [](const Path& part) { return hasFormat(part, "txt"); });
    if (std::ranges::any_of(parts, [&](const Path& part) { return isTimetable(part, progress); }))
        files = parts;
}

void nameSnapshotsByFolder(std::vector<Path>& files) {
    const auto isSnapshot = [](const Path& file) { return hasFormat(file, "realtime"); };
    if (files.size() < 2 || !std::ranges::all_of(files, isSnapshot))
        return;
    const Path folder = files.front().parent_path();
    std::ranges::sort(files);
    if (!folder.empty() && findFiles({toText(folder)}, {}) == files)
        files = {folder};
}

/// Other running data take no more of a timetable than its stops.
bool areRecordsOfFeed(const Path& file, const Progress& progress) {
    try {
        if (hasFormat(findFiles({toText(file)}, {}).front(), "realtime"))
            return true;
    } catch (const InputError&) {
        return false;
    }
    const FeedColumns columns = FeedColumns::of(tableIn(file, progress));
    return columns.areOfUpdates() || columns.areOfPositions();
}

} // namespace

void setAsideFeedFiles(std::vector<Path>& files, SideFiles& sides, const Progress& progress) {
    std::vector<Path> records = files;
    openFolderOfFeed(records, progress);
    const auto timetable = std::ranges::find_if(
        records, [&](const Path& file) { return records.size() > 1 && isTimetable(file, progress); });
    if (timetable == records.end()) {
        nameSnapshotsByFolder(files);
        return;
    }
    Path found = *timetable;
    const auto isStops = [](const Path& file) { return hasAnyWord(fileNameOf(file), {"stops", "stations"}); };
    const auto stops = std::ranges::find_if(records, isStops);
    const std::string stations = stops == records.end() || isGtfsTimetable(found) ? std::string() : toText(*stops);
    std::erase_if(records, [&](const Path& file) {
        const bool isTableOfFeed = hasFormat(found, "stop_times") && hasFormat(file, "txt");
        return file == found || isStops(file) || isTableOfFeed;
    });
    if (records.empty() || !areRecordsOfFeed(records.front(), progress))
        return;
    nameSnapshotsByFolder(records);
    files = records;
    sides.timetable = toText(found);
    sides.stations = stations;
}

} // namespace wayfold
