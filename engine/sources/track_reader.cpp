#include "engine/sources/track_reader.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/sources/csv_records.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/decoding.h"
#include "engine/table/number_parsing.h"
#include "engine/table/size_check.h"
#include "engine/table/time_parsing.h"

#include <ogrsf_frmts.h>

#include <map>
#include <optional>

namespace wayfold {
namespace {

struct TrackPoints {
    Strings times;
    Numbers latitudes;
    Numbers longitudes;
    /// In a GPX file, the point's number.
    std::vector<int> lines;
};

TrackPoints gpxPoints(const Path& path, SourceFile& source, Health& health, const Progress& progress) {
    const GdalFile file(path, GdalFile::Content::Tracks);
    source = file.source();
    source.format = "GPX";
    TrackPoints points;
    int unmarked = 0;
    OGRLayer& layer = *file.dataset().GetLayerByName("track_points");
    while (const std::unique_ptr<OGRFeature> feature = file.nextFeature(layer)) {
        progress.check();
        const auto* point = dynamic_cast<const OGRPoint*>(feature->GetGeometryRef());
        std::string& time = points.times.emplace_back(feature->GetFieldAsString("time"));
        if (!time.empty() && time.find_first_of("+-") == std::string::npos) {
            time += "+00";
            ++unmarked;
        }
        points.latitudes.push_back(point ? point->getY() : missing);
        points.longitudes.push_back(point ? point->getX() : missing);
        points.lines.push_back(static_cast<int>(points.times.size()));
    }
    for (DataIssue& issue : file.health())
        health.push_back(std::move(issue));
    if (unmarked > 0)
        health.push_back(
            {.message =
                 tr("%1 has times without Z or an offset. They are taken as UTC, as GPX prescribes.").arg(source.name),
             .count = unmarked});
    return points;
}

/// After six lines of preamble: latitude, longitude, 0, altitude, days, date and time in UTC.
TrackPoints pltPoints(const Path& path, SourceFile& source, const Progress& progress) {
    std::string bytes = readFile(path);
    source = {.name = fileNameOf(path), .hash = contentHash(bytes), .path = path, .format = "GeoLife"};
    const std::string text = decodeText(std::move(bytes), {}, progress).text;
    TrackPoints points;
    for (CsvRecords records(text, ','); records.next();) {
        const std::vector<std::string_view>& cells = records.cells();
        const std::optional<double> latitude = cells.size() == 7 ? parseNumber(cells[0]) : std::nullopt;
        if (!latitude && (records.line() <= 6 || cells.size() < 2))
            continue;
        if (!latitude)
            throw InputError(tr("%1, line %2 is not a GeoLife fix of 7 cells. Copy the file again.")
                                 .arg(source.name, std::to_string(records.line())));
        points.times.push_back(std::string(cells[5]) + " " + std::string(cells[6]) + "Z");
        points.latitudes.push_back(*latitude);
        points.longitudes.push_back(parseNumber(cells[1]).value_or(missing));
        points.lines.push_back(records.line());
    }
    return points;
}

Path personFolderOf(const Path& track) {
    const Path folder = std::filesystem::absolute(track).lexically_normal().parent_path();
    return folded(fileNameOf(folder)) == "trajectory" ? folder.parent_path() : folder;
}

/// A GPX file is a device, and so is a GeoLife folder. Those of one name are told apart by the folders above them.
Strings devicesOf(const std::vector<Path>& files) {
    return distinctNames(transformed(files, [](const Path& file) {
        return hasFormat(file, "geolife") ? personFolderOf(file) : Path(file).replace_extension();
    }));
}

LoadedTable readTrackFiles(const std::vector<Path>& files, const ReadOptions& /*options*/, const Progress& progress) {
    return readTracks(files, progress);
}

/// A person's labelled periods, by their start.
class GeoLifeLabels {
public:
    GeoLifeLabels() = default;
    GeoLifeLabels(const Path& file, LoadedTable& loaded) {
        const LoadedTable labels = readTables({file});
        const Strings names = labels.table.names();
        if (names.size() < 3)
            throw InputError(tr("%1 needs three columns: start, end and mode.").arg(fileNameOf(file)));
        const TimeColumn starts(labels.table, names[0], Expecting::Date, DateOrder::Detect, loaded.health);
        const TimeColumn ends(labels.table, names[1], Expecting::Date, DateOrder::Detect, loaded.health);
        for (int row = 0; row < labels.table.rowCount(); ++row)
            if (starts[row].local() <= ends[row].local())
                periods_[starts[row].local()] = {ends[row].local(), labels.table.columns()[2].text(row)};
        loaded.sources.push_back(labels.sources.front());
    }

    std::string at(const std::string& timeText) const {
        const double time = parseMoment(timeText, Expecting::Date).value_or(Moment()).local();
        const auto after = periods_.upper_bound(time);
        return after != periods_.begin() && time <= std::prev(after)->second.first ? std::prev(after)->second.second
                                                                                   : "";
    }

private:
    std::map<double, std::pair<double, std::string>> periods_;
};

} // namespace

Path labelsBeside(const Path& track) {
    const Path labels = personFolderOf(track) / "labels.txt";
    return hasFormat(track, "geolife") && std::filesystem::exists(labels) ? labels : Path();
}

LoadedTable readTracks(const std::vector<Path>& files, const Progress& progress) {
    LoadedTable loaded;
    std::vector<Table> tables;
    std::map<Path, GeoLifeLabels> labelsOf;
    std::size_t rows = 0;
    const Strings devices = devicesOf(files);
    for (std::size_t i = 0; i < files.size(); ++i) {
        const Path& path = files[i];
        progress.report(tr("Reading"), static_cast<double>(tables.size()) / static_cast<double>(files.size()));
        if (folded(fileNameOf(path)) == "labels.txt")
            continue;
        const bool isPlt = hasFormat(path, "geolife");
        SourceFile& source = loaded.sources.emplace_back();
        TrackPoints points =
            isPlt ? pltPoints(path, source, progress) : gpxPoints(path, source, loaded.health, progress);
        source.rows = static_cast<int>(points.lines.size());
        checkTableSize(rows += source.rows);

        Table& table = tables.emplace_back(
            std::vector{Column::ofCategories("device", {std::vector<int>(source.rows), {devices[i]}}),
                        Column::ofTexts("time", points.times), Column::ofNumbers("lat", std::move(points.latitudes)),
                        Column::ofNumbers("lon", std::move(points.longitudes))});
        table.setOrigin(source.name, points.lines);
        if (const Path file = labelsBeside(path); !file.empty()) {
            const GeoLifeLabels& labels = labelsOf.try_emplace(file, file, loaded).first->second;
            for (std::string& time : points.times)
                time = labels.at(time);
            table.put(Column::ofTexts("mode", points.times));
        }
    }
    if (rows == 0)
        throw InputError(tr("%1 holds no track. Waypoints and routes are not fixes.").arg(fileNameOf(files.front())));
    loaded.table = Table::stacked(tables);
    return loaded;
}

FileFormat gpxFormat() {
    return {.id = "gpx", .endings = {".gpx"}, .read = readTrackFiles, .namingFolders = 1};
}

/// GeoLife keeps each person's tracks in PERSON/Trajectory, and their labels in PERSON/labels.txt.
FileFormat geoLifeFormat() {
    return {.id = "geolife",
            .endings = {".plt"},
            .read = readTrackFiles,
            .companionsOf =
                [](const Path& track) {
                    const Path labels = labelsBeside(track);
                    return labels.empty() ? std::vector<Path>() : std::vector{labels};
                },
            .deeperPatterns = {"Trajectory/*.plt", "*/Trajectory/*.plt"},
            .namingFolders = 2};
}

} // namespace wayfold
