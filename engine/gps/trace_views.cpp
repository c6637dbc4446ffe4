#include "engine/gps/traces.h"
#include "engine/gps/trip_od.h"
#include "engine/gps/trip_table.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/spatial/vector_layer.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace wayfold {
namespace {

ResultTable deviceTable(const Traces& traces) {
    ResultTableBuilder table({{"device", tr("Device")},
                              {"fixes", tr("Fixes"), 0},
                              {"fixes_used", tr("Used"), 0},
                              {"trips", tr("Trips"), 0},
                              {"labelled_minutes", tr("Labelled minutes"), 0},
                              {"share_in_trips", tr("Share in trips"), 3}});
    for (int device = 0; device < std::ssize(traces.tracks); ++device) {
        const Track& track = traces.tracks[device];
        double labelled = 0;
        for (const Period& period : track.recording)
            labelled += traces.labels.secondsIn(device, period);
        double inTrips = 0;
        const Rows own =
            rowsWhere(std::ssize(traces.trips), [&](int trip) { return traces.trips[trip].device == device; });
        for (const int trip : own)
            inTrips += traces.labels.secondsIn(device, traces.trips[trip].period());
        table.add({track.device, track.fixesRead, static_cast<int>(track.fixes.size()), static_cast<int>(own.size()),
                   labelled / secondsPerMinute, inTrips / labelled});
    }
    return table.finish("devices", tr("Devices"),
                        tr("Labelled minutes are those of travel while the device was recording. The share is the part "
                           "of them that lies inside its trips."));
}

/// What was observed of each trip, beside what the study sees.
Table observedTrips(const Traces& traces) {
    TableBuilder observed({"end", "observed_minutes", "observed_km", "observed_kmh"});
    for (const Trip& trip : traces.trips) {
        const double seconds = trip.period().second - trip.period().first;
        observed.add({isoSecond(trip.localStart() + seconds), seconds / secondsPerMinute, trip.metres() / 1000,
                      3.6 * trip.metres() / seconds});
    }
    Table table = traces.table;
    const Table more = observed.finish();
    for (const Column& column : more.columns())
        table.put(column);
    for (const char* end : {"origin", "destination"})
        table.put(zonesAt(end, table, *traces.zones));
    return table;
}

Map trackMap(const Traces& traces, const Table& trips) {
    Map map{
        .isLines = true,
        .attributes = {
            .id = "tracks",
            .title = tr("Trips from GPS"),
            .caption = tr("The trips that were cut from the fixes. Models never see their minutes, length or speed."),
            .rowsAreFeatures = true}};
    for (const auto& [id, style] : {std::pair<const char*, ColumnStyle>{"trip", {tr("Trip"), 0}},
                                    {"device", {tr("Device")}},
                                    {"start", {tr("Start")}},
                                    {"mode", {tr("Mode")}},
                                    {"observed_minutes", {tr("Minutes"), 1}},
                                    {"observed_km", {tr("Length (km)"), 2}},
                                    {"observed_kmh", {tr("Speed (km/h)"), 1}}}) {
        map.attributes.table.put(trips.column(id));
        map.attributes.styles.push_back(style);
    }

    Numbers longitudes;
    Numbers latitudes;
    for (const Trip& trip : traces.trips) {
        for (const Fix& fix : trip.fixes) {
            longitudes.push_back(fix.place.longitude);
            latitudes.push_back(fix.place.latitude);
        }
    }
    const Projection projection = Projection::around(median(longitudes), median(latitudes));
    const std::vector<Point> points = projection.ofDegrees(longitudes, latitudes);
    map.plane = projection.plane();
    for (auto next = points.begin(); const Trip& trip : traces.trips) {
        Ring line(next, next + std::ssize(trip.fixes));
        next += std::ssize(trip.fixes);
        std::erase_if(line, [](Point point) { return std::isnan(point.x); });
        map.shapes.push_back(line.size() < 2 ? Shape() : Shape{{line}, line[line.size() / 2]});
        map.names.push_back(tr("%1, %2").arg(traces.tracks[trip.device].device, isoMinute(trip.localStart())));
    }

    if (const Categories modes = trips.column("mode").categories(); !modes.levels.empty())
        map.layers.push_back(MapLayer::ofText("mode", tr("Mode"), modes));
    map.layers.push_back(MapLayer::ofNumbers("speed", tr("Speed (km/h)"), trips.numbers("observed_kmh")));
    map.layers.push_back(MapLayer::ofText("device", tr("Device"), trips.column("device").categories()));
    map.layers.front().inReport = true;
    return map;
}

} // namespace

void addTraceViews(const Traces& traces, Result& result) {
    const Table trips = observedTrips(traces);
    result.tracks = std::make_shared<const Map>(trackMap(traces, trips));
    ResultTable devices = deviceTable(traces);
    if (result.tables.empty())
        devices.place = Place::Key;
    result.tables.insert(result.tables.end(), {devices, result.tracks->attributes, {.id = "trips", .table = trips}});
    addOdViews(traces, trips, result);
    const auto labelled =
        std::count_if(traces.trips.begin(), traces.trips.end(), [](const Trip& trip) { return !trip.label.empty(); });
    result.facts.insert(result.facts.begin() + 1,
                        {{"gps_trips", tr("Trips cut from the fixes"), static_cast<double>(trips.rowCount())},
                         {"gps_trips_labelled", tr("Trips with a label"), static_cast<double>(labelled)}});
    const GpsSpec& spec = traces.spec;
    result.method = tr("Trips are cut from GPS fixes at stays of %1 minutes within %2 m, and at gaps of %3 minutes.")
                        .arg(spec.stayMinutes, spec.stayMetres, spec.gapMinutes) +
                    " " + result.method;
}

} // namespace wayfold
