#include "engine/gps/traces.h"

#include "engine/gps/trip_table.h"
#include "engine/spatial/zone_system.h"
#include "engine/study/data_options.h"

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
    const std::optional<ZoneSystem> zones = tripZones(spec.zones, data, health, progress);
    table = tripTable(trips, tracks, zones ? &*zones : nullptr);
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
                      [](const Parameter& one) { return findName({"zones", "skims", "detour"}, one.id) >= 0; });
    return sections;
}

} // namespace wayfold
