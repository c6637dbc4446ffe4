#include "engine/gps/trip_od.h"

#include "engine/result/csv_export.h"
#include "engine/result/result_table_builder.h"
#include "engine/sources/omx_writer.h"
#include "engine/spatial/geo_package.h"
#include "engine/spatial/zone_system.h"

#include <algorithm>

namespace wayfold {
namespace {

/// The trips from one zone to another.
struct ZonePair {
    int origin = 0;
    int destination = 0;
    Rows trips;
};

/// The busiest first.
std::vector<ZonePair> pairsOf(const Table& trips, const ZoneSystem& zones) {
    std::map<std::pair<int, int>, Rows> byEnds;
    for (int trip = 0; trip < trips.rowCount(); ++trip) {
        const auto zoneAt = [&](const char* end) { return zones.index.find(trips.column(end).text(trip)); };
        if (zoneAt("origin") >= 0 && zoneAt("destination") >= 0)
            byEnds[{zoneAt("origin"), zoneAt("destination")}].push_back(trip);
    }
    auto pairs =
        transformed(byEnds, [](const auto& one) { return ZonePair{one.first.first, one.first.second, one.second}; });
    std::ranges::stable_sort(pairs, std::greater(), [](const ZonePair& pair) { return pair.trips.size(); });
    return pairs;
}

/// "trips", and then one for each mode.
Strings namesOfCounts(const Strings& modes) {
    Strings names = {"trips"};
    for (const std::string& mode : modes)
        names.push_back(unusedName(fileStem("trips " + mode), names));
    return names;
}

ResultTable odTable(const std::vector<ZonePair>& pairs, const Table& trips, const ZoneSystem& zones) {
    const Categories modes = trips.column("mode").categories();
    const Strings counts = namesOfCounts(modes.levels);
    std::vector<ResultTableBuilder::Heading> headings = {{"origin", tr("Origin")},
                                                         {"destination", tr("Destination")},
                                                         {"trips", tr("Trips"), 0},
                                                         {"mean_minutes", tr("Minutes"), 1},
                                                         {"mean_km", tr("Length (km)"), 2}};
    for (std::size_t mode = 0; mode < modes.levels.size(); ++mode)
        headings.push_back({counts[mode + 1], modes.levels[mode], 0});
    ResultTableBuilder table(headings);
    std::size_t inZones = 0;
    for (const ZonePair& pair : pairs) {
        const auto meanOf = [&](const char* column) { return mean(pick(trips.column(column).numbers(), pair.trips)); };
        std::vector<Value> cells = {zones.ids[pair.origin], zones.ids[pair.destination],
                                    static_cast<int>(pair.trips.size()), meanOf("observed_minutes"),
                                    meanOf("observed_km")};
        for (int mode = 0; mode < std::ssize(modes.levels); ++mode)
            cells.emplace_back(static_cast<int>(std::ranges::count(pick(modes.codes, pair.trips), mode)));
        table.add(cells);
        inZones += pair.trips.size();
    }
    ResultTable finished =
        table.finish("od", tr("Trips between zones"),
                     tr("%1 of the %2 trips start and end in a zone. They are counted as recorded, and "
                        "are not expanded to a population.")
                         .arg(inZones, trips.rowCount()),
                     Question::WhereAndWhen);
    finished.addingUp(counts);
    return finished;
}

std::string matricesOf(const std::vector<ZonePair>& pairs, const Table& od, const ZoneSystem& zones) {
    OmxWriter writer(zones.size());
    writer.addLookup("zone", zones.ids);
    for (const Column& column : od.columns()) {
        if (!column.name().starts_with("trips"))
            continue;
        std::vector<OmxWriter::Cell> cells;
        cells.reserve(pairs.size());
        for (std::size_t row = 0; row < pairs.size(); ++row)
            cells.push_back({pairs[row].origin, pairs[row].destination, column.numbers()[row]});
        writer.addSparse(column.name(), std::move(cells));
    }
    return writer.bytes();
}

/// From the middle of a pair's starts to the middle of its ends, so that trips within a zone have a line too.
Layer linesOf(const std::vector<ZonePair>& pairs, const Table& trips) {
    return Layer::ofLines(transformed(pairs, [&](const ZonePair& pair) {
        const auto middleOf = [&](const std::string& end) {
            return Coordinates{median(pick(trips.column(end + "_lat").numbers(), pair.trips)),
                               median(pick(trips.column(end + "_lon").numbers(), pair.trips))};
        };
        return std::vector{middleOf("origin"), middleOf("destination")};
    }));
}

} // namespace

void addOdViews(const Traces& traces, const Table& trips, Result& result) {
    const ZoneSystem& zones = *traces.zones;
    const std::vector<ZonePair> pairs = pairsOf(trips, zones);
    if (pairs.empty()) {
        result.findings.push_back(
            {Severity::Warning, tr("No trip starts and ends in a zone, so there is no OD table.")});
        return;
    }
    const Table od = result.tables.emplace_back(odTable(pairs, trips, zones)).table;
    result.files.push_back(ResultFile::of("od.omx", matricesOf(pairs, od, zones)));
    result.files.push_back(ResultFile::of("od_lines.gpkg", toGeoPackage("od_lines", linesOf(pairs, trips), od)));
    if (traces.areZonesCells)
        result.files.push_back(ResultFile::of(
            "od_cells.gpkg", toGeoPackage("od_cells", *zones.source, Table({Column::ofTexts("cell", zones.ids)}))));
}

} // namespace wayfold
