#include "engine/surroundings/locations.h"

#include "engine/core/error.h"
#include "engine/study/column_hints.h"
#include "engine/table/number_parsing.h"
#include "engine/table/read_options.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {

void LocationFile::describe(Binder& binder) {
    using enum ParameterType;
    binder.add("file", file, tr("File"), tr("A table with one row for each station.")).as(File).whenEmpty(tr("None"));
    binder.add("id", id, tr("Station"), tr("Spelled as in the data.")).as(FileColumn);
    binder.add("lat", latitude, tr("Latitude"), tr("Degrees north, in WGS 84.")).as(FileColumn);
    binder.add("lon", longitude, tr("Longitude"), tr("Degrees east, in WGS 84.")).as(FileColumn);
    describeLayer(binder, layer);
}

std::vector<Coordinates> locate(const Strings& places, const Table& table, const LocationFile& spec,
                                const std::string& key) {
    const auto degrees = [&](const std::string& column, const std::string& field, double limit) {
        return blaming(key + "." + field, [&] {
            if (column.empty())
                throw InputError(
                    tr("Say which columns of the stations' file hold the station, the latitude and the longitude."));
            Numbers values = table.numbers(column);
            if (const Rows beyond = rowsWhere(table.rowCount(), [&](int row) { return std::abs(values[row]) > limit; });
                !beyond.empty())
                throw InputError(
                    tr("%1: “%2” must be in degrees, from −%3 to %3.").arg(table.where(beyond.front()), column, limit));
            return values;
        });
    };
    const Numbers latitudes = degrees(spec.latitude, "lat", 90);
    const Numbers longitudes = degrees(spec.longitude, "lon", 180);
    const Column ids = blaming(key + ".id", [&] { return table.column(spec.id); });
    std::map<std::string, Coordinates> known;
    // In GTFS a station, of type 1, may share its name with its platforms and entrances.
    Rows rows = allRows(table.rowCount());
    if (const Column* types = table.find("location_type"))
        std::stable_partition(rows.begin(), rows.end(), [&](int row) { return types->text(row) == "1"; });
    for (const int row : rows)
        if (!std::isnan(latitudes[row] + longitudes[row]))
            known.try_emplace(labelKey(ids.text(row)), Coordinates{latitudes[row], longitudes[row]});
    std::vector<Coordinates> locations;
    locations.reserve(places.size());
    for (const std::string& place : places)
        locations.push_back(known[labelKey(place)]);
    return locations;
}

void noteUnplaced(const Strings& unplaced, Health& health) {
    if (!unplaced.empty())
        health.push_back({.message = tr("The stations' file has no coordinates for %1.").arg(quotedList(unplaced))});
}

void guessLocationColumns(Study& study, const std::string& key, const Table& table, const std::string& id) {
    fillIn(study, key + ".id", id);
    fillIn(study, key + ".lat", columnNamed(table, latitudeWords, isNumber));
    fillIn(study, key + ".lon", columnNamed(table, longitudeWords, isNumber));
}

} // namespace wayfold
