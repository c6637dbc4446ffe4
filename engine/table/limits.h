#pragma once

#include <cstddef>

/// Input beyond these is refused. docs/data.md lists them.
namespace wayfold::limits {

inline constexpr std::size_t unpackedBytes = std::size_t{8} << 30;
inline constexpr int rows = 50'000'000;
inline constexpr int columns = 20'000;
inline constexpr std::size_t cells = 2'000'000'000;
inline constexpr std::size_t lineBytes = 100'000'000;
inline constexpr std::size_t workbookBytes = std::size_t{512} << 20;
inline constexpr int cellBytes = 1'000'000;
inline constexpr int expressionDepth = 200;
/// Of GTFS-Realtime: one snapshot unpacked, the stops of one trip, and what is kept of all snapshots.
inline constexpr std::size_t snapshotBytes = std::size_t{256} << 20;
inline constexpr std::size_t stopsOfTrip = 2'000;
inline constexpr std::size_t feedRecords = 20'000'000;

} // namespace wayfold::limits
