#include "engine/kinds/zones/rows/trip_ends.h"

#include "engine/core/error.h"

namespace wayfold {

TripEnds tripEndsOf(const Table& table, const DemandSpec& spec) {
    TripEnds ends;
    const auto add = [&](const std::string& longitude, const std::string& latitude, const std::string& key) {
        if (longitude.empty() || latitude.empty())
            return;
        const Numbers east = blaming(key + "_lon", [&] { return table.numbers(longitude); });
        const Numbers north = blaming(key + "_lat", [&] { return table.numbers(latitude); });
        ends.longitudes.insert(ends.longitudes.end(), east.begin(), east.end());
        ends.latitudes.insert(ends.latitudes.end(), north.begin(), north.end());
    };
    if (spec.layout == DemandLayout::Trips && spec.origin.empty()) {
        add(spec.originLongitude, spec.originLatitude, "demand.origin");
        add(spec.destinationLongitude, spec.destinationLatitude, "demand.destination");
    }
    return ends;
}

} // namespace wayfold
