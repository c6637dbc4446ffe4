#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

/// The messages of GTFS-Realtime, as far as Wayfold uses them. Their text points into the bytes of the snapshot. Times
/// are seconds since 1970 in UTC, and 0 where there is none.
namespace wayfold::realtime {

struct TripDescriptor {
    std::string_view id;
    std::string_view startDate;
    std::string_view startTime;
    std::string_view route;
    /// The number that the reference gives it, such as 3 for cancelled.
    int relationship = 0;
};

struct StopEvent {
    std::int64_t time = 0;
    /// In seconds.
    std::optional<std::int32_t> delay;

    bool operator==(const StopEvent&) const = default;
};

struct StopUpdate {
    static constexpr int skipped = 1;

    /// -1 for none.
    std::int64_t sequence = -1;
    std::string_view stop;
    StopEvent arrival;
    StopEvent departure;
    int relationship = 0;
};

struct TripUpdate {
    TripDescriptor trip;
    std::string_view vehicle;
    std::int64_t timestamp = 0;
    std::vector<StopUpdate> stops;
};

struct VehiclePosition {
    TripDescriptor trip;
    std::string_view vehicle;
    std::int64_t timestamp = 0;
    std::optional<float> latitude;
    std::optional<float> longitude;
    std::optional<int> occupancy;
};

/// Hears of each entity, which has the header's timestamp unless it has its own. Either may be empty.
struct SnapshotListener {
    std::function<void(const TripUpdate&)> onUpdate;
    std::function<void(const VehiclePosition&)> onPosition;
};

/// The header's timestamp, from the first bytes of a snapshot; 0 where they do not say.
std::int64_t timeOfSnapshot(std::string_view start);

/// Returns the number of entities. Throws InputError that says what the bytes are instead. Nothing is heard of a
/// snapshot that is cut short.
int readSnapshot(std::string_view bytes, const SnapshotListener& listener);

} // namespace wayfold::realtime
