#include "engine/gps/trip_table.h"

#include "engine/core/error.h"
#include "engine/gps/skims.h"
#include "engine/spatial/zone_system.h"
#include "engine/table/number_parsing.h"
#include "engine/table/table_builder.h"

#include <cmath>
#include <map>
#include <optional>

namespace wayfold {
namespace {

Strings cellsOf(const Column& column) {
    return transformed(allRows(column.size()), [&](int row) { return column.text(row); });
}

Column chosenModes(const Table& trips, const std::vector<TravelMode>& modes) {
    std::map<std::string, std::string> modeOf;
    for (const TravelMode& mode : modes) {
        const Strings labels = mode.labels.empty() ? Strings{mode.name} : mode.labels;
        for (const std::string& label : labels)
            if (const auto [entry, isNew] = modeOf.emplace(labelKey(label), mode.name);
                !isNew && entry->second != mode.name)
                throw InputError(
                    tr("The label “%1” belongs to both “%2” and “%3”.").arg(label, entry->second, mode.name), "modes");
    }
    Strings chosen = cellsOf(trips.column("label"));
    for (std::string& label : chosen)
        label = modes.empty() ? label : modeOf[labelKey(label)];
    return Column::ofTexts("mode", chosen);
}

} // namespace

Column zonesAt(const std::string& end, const Table& trips, const ZoneSystem& zones) {
    const ShapeFinder finder(zones.shapes);
    Categories found{.levels = zones.ids};
    for (const Point point : zones.projection->ofDegrees(trips.numbers(end + "_lon"), trips.numbers(end + "_lat")))
        found.codes.push_back(finder.at(point));
    return Column::ofCategories(end, std::move(found));
}

Table tripTable(const std::vector<Trip>& trips, const std::vector<Track>& tracks, const ZoneSystem* zones) {
    TableBuilder rows({"trip", "device", "day", "start", "hour", "origin_lon", "origin_lat", "destination_lon",
                       "destination_lat", "distance_km", "label"});
    for (int number = 0; const Trip& trip : trips) {
        const Coordinates& from = trip.fixes.front().place;
        const Coordinates& to = trip.fixes.back().place;
        rows.add({++number, tracks[trip.device].device, isoDate(trip.localStart()), isoSecond(trip.localStart()),
                  civilTime(trip.localStart()).hour, from.longitude, from.latitude, to.longitude, to.latitude,
                  std::round(metresBetween(from, to)) / 1000, trip.label});
    }
    Table table = rows.finish();
    if (zones)
        for (const char* end : {"origin", "destination"})
            table.put(zonesAt(end, table, *zones));
    return table;
}

void addServiceColumns(Table& trips, const TravelMode& mode, const Numbers& kilometres, const Numbers& skimmedTimes,
                       const Numbers& skimmedCosts, const std::function<bool(int)>& staysInZone) {
    Numbers times;
    Numbers costs;
    Numbers available;
    for (int trip = 0; trip < trips.rowCount(); ++trip) {
        // Skims often leave a zone's own cell at zero.
        const auto applies = [&](const Numbers& skim) {
            return !skim.empty() && (skim[trip] != 0 || !staysInZone(trip));
        };
        const double km = kilometres[trip];
        times.push_back(applies(skimmedTimes) ? skimmedTimes[trip] : mode.fixedMinutes + 60 * km / mode.speed);
        costs.push_back(applies(skimmedCosts) ? skimmedCosts[trip] : mode.fixedCost + mode.costPerKm * km);
        available.push_back(applies(skimmedTimes) && skimmedTimes[trip] <= 0 ? 0 : 1);
    }
    trips.put(Column::ofNumbers("time_" + mode.name, std::move(times)));
    if (mode.hasCost())
        trips.put(Column::ofNumbers("cost_" + mode.name, std::move(costs)));
    if (!mode.timeSkim.empty())
        trips.put(Column::ofNumbers("available_" + mode.name, std::move(available)));
}

void addModeColumns(Table& trips, const std::vector<TravelMode>& modes, const GpsSpec& spec, const Table* skimTable) {
    trips.put(chosenModes(trips, modes));
    Strings origins;
    Strings destinations;
    std::optional<Skims> skims;
    const auto skimmed = [&](const std::string& name) {
        if (name.empty())
            return Numbers();
        if (!skimTable || !trips.find("origin"))
            throw InputError(tr("The skim “%1” needs a file of skims and a file of trip zones.").arg(name), "modes");
        if (!skims)
            skims.emplace(*skimTable, spec.skims, origins = cellsOf(trips.column("origin")),
                          destinations = cellsOf(trips.column("destination")));
        return skims->valuesOf(name);
    };
    Numbers kilometres = trips.numbers("distance_km");
    for (double& distance : kilometres)
        distance *= spec.detour;
    for (const TravelMode& mode : modes) {
        const Numbers times = skimmed(mode.timeSkim);
        const Numbers costs = skimmed(mode.costSkim);
        addServiceColumns(trips, mode, kilometres, times, costs,
                          [&](int trip) { return origins[trip] == destinations[trip]; });
    }
}

} // namespace wayfold
