#include "engine/study/trip_zones.h"

#include "engine/spatial/straight_distances.h"
#include "engine/study/column_hints.h"
#include "engine/table/key_matching.h"

#include <algorithm>
#include <cmath>

namespace wayfold {

std::optional<ZoneSystem> zonesOfFile(const ZoneSpec& spec, const StudyData& data, Health& health,
                                      const Progress& progress) {
    if (data.layers.contains("zones"))
        return ZoneSystem::of(*data.layers.at("zones"), spec, health, progress);
    const Table* points = data.sideTable("zones");
    if (!points)
        return std::nullopt;
    if (spec.longitude.empty() || spec.latitude.empty())
        throw InputError(tr("Say which columns of the zone table hold the longitude and the latitude."), "zones.lon");
    return ZoneSystem::of(blaming("zones.lon", [&] { return Layer::ofPoints(*points, spec.longitude, spec.latitude); }),
                          spec, health, progress);
}

void suggestZoneKeys(Study& study, const Strings& ids, const StudyData& data) {
    const Table* zones = data.sideTable("zones");
    if (!zones)
        return;
    if (!study.get("zones.id").isSet()) {
        fillIn(study, "zones.id",
               ids.empty() ? columnNamed(*zones, {"id", "objectid", "zone", "taz", "code"})
                           : columnMatching(*zones, ids));
        fillIn(study, "zones.label",
               columnNamed(*zones, {"name", "naam", "statnaam", "label", "zone"},
                           [](const Column& column) { return !column.isNumber(); }));
    }
    if (!data.layers.contains("zones")) {
        fillIn(study, "zones.lon", columnNamed(*zones, longitudeWords));
        fillIn(study, "zones.lat", columnNamed(*zones, latitudeWords));
    }
}

void forgetColumnsOfOldZoneFile(Study& study, const Study& before) {
    if (before.get("zones.file").isSet() && study.get("zones").isSet() &&
        study.get("zones.file") != before.get("zones.file"))
        for (const char* key : {"zones.id", "zones.label", "zones.keep", "zones.crs", "zones.lon", "zones.lat"})
            study.set(key, {});
}

TripZones TripZones::of(const Study& study) {
    return {study.get("choice.origin").text(), study.get("choice.destination").text()};
}

bool TripZones::areIn(const Table& trips) const {
    return !origin.empty() && !destination.empty() && trips.find(origin) && trips.find(destination);
}

Table TripZones::withDistances(Table trips, const ZoneSystem& zones, Health& health) const {
    const Rows from = matchIds(trips.column(origin), zones.ids).positions;
    const Rows to = matchIds(trips.column(destination), zones.ids).positions;
    const StraightDistances distances(zones);
    Numbers kilometres;
    Rows unplaced;
    CategoryBuilder unknown;
    for (int row = 0; row < trips.rowCount(); ++row) {
        if (!std::isnan(kilometres.emplace_back(distances.between(from[row], to[row]))))
            continue;
        unplaced.push_back(row);
        unknown.add(trips.column(std::isnan(distances.between(from[row], from[row])) ? origin : destination).text(row));
    }
    const std::string examples = quotedList(unknown.finish().levels, 4);
    if (!unplaced.empty() && std::ssize(unplaced) == trips.rowCount())
        throw InputError(
            tr("No trip has both ends in the zone file. The trips name zones such as %1, and the file has %2.")
                .arg(examples, quotedList(zones.ids, 4)),
            "zones.id");
    if (!unplaced.empty())
        health.push_back(issueAbout(trips, unplaced, Severity::Warning,
                                    tr("The zone file has no shape for %1, so “%2” is missing there")
                                        .arg(examples.empty() ? tr("an empty zone") : examples, straightDistance)));
    trips.put(Column::ofNumbers(straightDistance, std::move(kilometres)));
    return trips;
}

} // namespace wayfold
