#include "engine/sources/realtime/position_log.h"

#include <cmath>
#include <utility>

namespace wayfold::realtime {
namespace {

/// To a tenth of a metre, without the digits that a float adds.
double degreesOf(std::optional<float> value) {
    return value && std::isfinite(*value) ? std::round(*value * 1e6) / 1e6 : missing;
}

} // namespace

void PositionLog::add(const VehiclePosition& position) {
    std::string key;
    for (const std::string_view part :
         {position.trip.id, position.trip.startDate, position.trip.startTime, position.vehicle})
        key.append(part).push_back('\n');
    const auto [entry, isNew] = latest_.try_emplace(key);
    Latest& latest = entry->second;
    if (isNew)
        latest.trip = tripColumns_.add(position.trip, position.vehicle);
    if (std::exchange(latest.timestamp, position.timestamp) == position.timestamp)
        return;
    checkRecordCount(trips_.size() + 1);
    trips_.push_back(latest.trip);
    timestamps_.push_back(cellOfTime(position.timestamp));
    latitudes_.push_back(degreesOf(position.latitude));
    longitudes_.push_back(degreesOf(position.longitude));
    occupancies_.push_back(position.occupancy ? *position.occupancy : missing);
}

Table PositionLog::finish() {
    Table table = tripColumns_.finish(trips_);
    table.put(Column::ofNumbers("timestamp", std::move(timestamps_)));
    table.put(Column::ofNumbers("latitude", std::move(latitudes_)));
    table.put(Column::ofNumbers("longitude", std::move(longitudes_)));
    table.put(Column::ofNumbers("occupancy_status", std::move(occupancies_)));
    return table;
}

} // namespace wayfold::realtime
