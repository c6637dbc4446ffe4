#pragma once

#include "engine/sources/realtime/snapshot.h"
#include "engine/table/table.h"

#include <array>

namespace wayfold::realtime {

/// The columns that trip updates and vehicle positions share.
class TripColumns {
public:
    /// A number for the trip and the vehicle.
    int add(const TripDescriptor& trip, std::string_view vehicle);
    /// With a row for each of these numbers.
    Table finish(const Rows& trips);

private:
    std::array<CategoryBuilder, 5> texts_;
    Numbers relationships_;
};

/// Throws InputError beyond the limit of records.
void checkRecordCount(std::size_t records);

/// Missing for a time of 0.
inline double cellOfTime(std::int64_t time) {
    return time == 0 ? missing : static_cast<double>(time);
}

} // namespace wayfold::realtime
