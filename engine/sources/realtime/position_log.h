#pragma once

#include "engine/sources/realtime/record_table.h"

#include <unordered_map>

namespace wayfold::realtime {

/// The vehicle positions of many snapshots. A position that the next snapshot repeats is kept once.
class PositionLog {
public:
    void add(const VehiclePosition& position);
    bool isEmpty() const { return trips_.empty(); }
    Table finish();

private:
    struct Latest {
        int trip = 0;
        std::int64_t timestamp = 0;
    };

    TripColumns tripColumns_;
    /// By trip and vehicle.
    std::unordered_map<std::string, Latest> latest_;
    Rows trips_;
    Numbers timestamps_;
    Numbers latitudes_;
    Numbers longitudes_;
    Numbers occupancies_;
};

} // namespace wayfold::realtime
