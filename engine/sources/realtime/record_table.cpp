#include "engine/sources/realtime/record_table.h"

#include "engine/core/error.h"
#include "engine/table/limits.h"

namespace wayfold::realtime {

int TripColumns::add(const TripDescriptor& trip, std::string_view vehicle) {
    const std::array cells = {trip.id, trip.startDate, trip.startTime, trip.route, vehicle};
    for (std::size_t column = 0; column < cells.size(); ++column)
        texts_[column].add(cells[column]);
    relationships_.push_back(trip.relationship);
    return static_cast<int>(relationships_.size()) - 1;
}

Table TripColumns::finish(const Rows& trips) {
    const std::array names = {"trip_id", "start_date", "start_time", "route_id", "vehicle_id"};
    Table table;
    for (std::size_t column = 0; column < names.size(); ++column)
        table.put(Column::ofCategories(names[column], texts_[column].finish()).select(trips));
    table.put(Column::ofNumbers("trip_schedule_relationship", pick(relationships_, trips)));
    return table;
}

void checkRecordCount(std::size_t records) {
    if (records > limits::feedRecords)
        throw InputError(tr("The snapshots hold more than %1 records. Use fewer days.").arg(limits::feedRecords),
                         "data.files");
}

} // namespace wayfold::realtime
