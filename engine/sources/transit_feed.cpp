#include "engine/sources/transit_feed.h"

#include "engine/core/hash.h"
#include "engine/core/text.h"
#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/zip_archive.h"
#include "engine/table/limits.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Null where there is none.
const Path* feedTable(const std::vector<Path>& files, std::string_view name) {
    const auto found = std::ranges::find_if(files, [&](const Path& file) { return folded(fileNameOf(file)) == name; });
    return found == files.end() ? nullptr : &*found;
}

const Strings timetableNames = {"stop_times", "agency",         "stops",  "routes",     "trips",
                                "calendar",   "calendar_dates", "shapes", "frequencies"};

/// Those that a timetable needs, beside one of its tables.
std::vector<Path> feedTablesBeside(const Path& file) {
    std::vector<Path> tables;
    for (const std::string& name : timetableNames)
        if (std::error_code absent;
            std::filesystem::is_regular_file(file.parent_path() / toPath(name + ".txt"), absent))
            tables.push_back(file.parent_path() / toPath(name + ".txt"));
    return tables;
}

TimetableTables tablesAmong(const std::vector<Path>& files, const std::function<std::string(const Path&)>& bytesOf,
                            const Progress& progress) {
    TimetableTables read{.source = {.format = "GTFS"}};
    for (const std::string& name : timetableNames) {
        const Path* file = feedTable(files, name + ".txt");
        std::string bytes = file ? bytesOf(*file) : std::string();
        read.source.hash = contentHash(read.source.hash + contentHash(bytes));
        const std::size_t endOfHeader = bytes.find_first_of("\r\n");
        if (bytes.find_first_not_of(" ,\r\n", endOfHeader) != std::string::npos)
            read.tables[name] = parseTable(std::move(bytes), name + ".txt", {.headerLine = 1}, progress).table;
    }
    return read;
}

TimetableTables tablesOfZip(const Path& file, const Progress& progress) {
    const ZipArchive zip(file);
    const auto bytesOf = [&](const Path& entry) {
        if (zip.sizeOf(entry) > limits::unpackedBytes)
            throw InputError(tr("%1 unpacks to more than %2 GiB. Unpack the files that you need.")
                                 .arg(fileNameOf(file), limits::unpackedBytes >> 30));
        return zip.bytesOf(entry, progress);
    };
    return tablesAmong(zip.entries(), bytesOf, progress);
}

} // namespace

bool isTransitFeed(const std::vector<Path>& files) {
    return feedTable(files, "stops.txt") && (feedTable(files, "agency.txt") || feedTable(files, "stop_times.txt"));
}

std::vector<Path> stopsIfTransitFeed(std::vector<Path> files) {
    if (isTransitFeed(files))
        return {*feedTable(files, "stops.txt")};
    return files;
}

bool isGtfsTimetable(const Path& path) {
    std::error_code absent;
    if (std::filesystem::is_directory(path, absent))
        return std::filesystem::exists(path / "stop_times.txt", absent);
    if (hasFormat(path, "zip") && std::filesystem::is_regular_file(path, absent))
        return feedTable(ZipArchive(path).entries(), "stop_times.txt") != nullptr;
    return hasFormat(path, "stop_times");
}

TimetableTables readTimetableTables(const Path& file, const Progress& progress) {
    TimetableTables read;
    if (hasFormat(file, "zip") && isTransitFeed(ZipArchive(file).entries())) {
        read = tablesOfZip(file, progress);
    } else if (const std::vector<Path> beside = feedTablesBeside(file);
               std::ranges::find(beside, file) != beside.end()) {
        read = tablesAmong(beside, readFile, progress);
    } else {
        const LoadedTable plain = readData({file}, {}, JobPool(1), progress);
        read = {{{"stop_times", plain.table}}, plain.sources.front()};
    }
    if (!read.find("stop_times"))
        throw InputError(tr("%1 has no stop times, so it is no timetable.").arg(fileNameOf(file)));
    read.source.name = fileNameOf(file);
    read.source.path = file;
    read.source.rows = read.find("stop_times")->rowCount();
    return read;
}

FileFormat stopTimesFormat() {
    return {.id = "stop_times",
            .endings = {"stop_times.txt"},
            .content = FileFormat::Content::PerhapsData,
            .companionsOf = feedTablesBeside};
}

} // namespace wayfold
