#include "engine/gps/traces.h"

#include "engine/gps/trip_table.h"
#include "engine/spatial/zone_system.h"
#include "engine/study/data_options.h"
#include "engine/study/trip_zones.h"

#include <optional>

namespace wayfold {
namespace {

std::optional<ZoneSystem> tripZones(const TripZoneFile& spec, const StudyData& data, Health& health,
                                    const Progress& progress) {
    if (spec.file.empty())
        return std::nullopt;
    if (!data.layers.contains("gps.zones"))
        throw InputError(tr("Trip zones must be a Shapefile, GeoPackage or GeoJSON file."), "gps.zones.file");
    try {
        const ZoneSpec unlinked{.id = spec.id, .crs = spec.crs, .neighbours = ZoneSpec::Neighbours::Flows};
        return ZoneSystem::of(*data.layers.at("gps.zones"), unlinked, health, progress);
    } catch (const InputError& error) {
        throw InputError(error.what(), "gps." + error.field());
    }
}

/// Nothing where it has none, or none yet: its own check reports their faults.
std::optional<ZoneSystem> zonesOfStudy(const Study& study, const StudyData& data, const Progress& progress) {
    try {
        Health unheard;
        auto spec = study.section<ZoneSpec>("zones");
        spec.neighbours = ZoneSpec::Neighbours::Flows;
        return zonesOfFile(spec, data, unheard, progress);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// A grid that is not set gets a size that suits the trips.
ZoneSystem cellsOfTrips(const Table& trips, const Grid& grid, const Progress& progress) {
    constexpr int mostCells = 150;
    const auto atBothEnds = [&](const std::string& degrees) {
        return Column::stacked({trips.column("origin_" + degrees), trips.column("destination_" + degrees)}).numbers();
    };
    const Numbers longitudes = atBothEnds("lon");
    const Numbers latitudes = atBothEnds("lat");
    const Layer cells = blaming("gps.grid", [&] {
        return gridOver(longitudes, latitudes, grid.isSet() ? grid : gridOfAtMost(mostCells, longitudes, latitudes));
    });
    Health unheard;
    return ZoneSystem::of(cells, {.id = "cell", .neighbours = ZoneSpec::Neighbours::Flows}, unheard, progress);
}

} // namespace

Traces::Traces(const Study& study, const Table& fixes, const StudyData& data, Health& health, const Progress& progress)
    : spec(study.section<GpsSpec>("gps")),
      tracks(cleanTracks(fixes, spec, study.section<DataOptions>("data").timeReading(), health)),
      labels(fixes, data.sideTable("gps.labels"), tracks, spec, study.section<DataOptions>("data").timeReading(),
             health),
      trips(cutTrips(tracks, spec, progress)) {
    if (trips.empty())
        throw InputError(tr("No trip was found: no device moves further than %1 m without a gap of %2 minutes.")
                             .arg(spec.stayMetres, spec.gapMinutes),
                         "gps.stay_metres");
    for (Trip& trip : trips)
        trip.label = labels.labelOf(trip, spec.labelledShare);
    std::optional<ZoneSystem> own = tripZones(spec.zones, data, health, progress);
    table = tripTable(trips, tracks, own ? &*own : nullptr);
    if (!own)
        own = zonesOfStudy(study, data, progress);
    areZonesCells = !own;
    if (areZonesCells)
        own = cellsOfTrips(table, spec.grid.isSet() ? spec.grid : study.section<Grid>("zones.grid"), progress);
    zones = std::make_shared<const ZoneSystem>(std::move(*own));
    addModeColumns(table, study.list<TravelMode>("modes"), spec, data.sideTable("gps.skims"));
}

bool usesTraces(const Study& study) {
    return study.get("gps.time").isSet();
}

std::vector<Section> traceSections(bool withModes) {
    std::vector<Section> sections = {
        {"gps", tr("GPS"), {}, parametersOf<GpsSpec>(), Section::Step::DataTab, {}, "gps.time"}};
    if (withModes)
        sections.push_back(
            {"modes", tr("Modes"), {}, parametersOf<TravelMode>(), Section::Step::DataTab, tr("Add mode"), "gps.time"});
    else
        std::erase_if(sections.front().parameters,
                      [](const Parameter& one) { return findName({"zones", "skims", "detour", "grid"}, one.id) >= 0; });
    return sections;
}

} // namespace wayfold
