#pragma once

#include "engine/gps/trips.h"

namespace wayfold {

struct ZoneSystem;

/// One row for each trip, with only what is known before a mode is chosen: who, when, from and to where, and the
/// straight-line distance. Its duration, speed and route are left out, since they would give the mode away. `zones` may
/// be null.
Table tripTable(const std::vector<Trip>& trips, const std::vector<Track>& tracks, const ZoneSystem* zones);

/// Adds `time_`, `cost_` and `available_` with the mode's name. A skim that is not empty replaces what the mode's speed
/// or costs give.
void addServiceColumns(Table& trips, const TravelMode& mode, const Numbers& kilometres, const Numbers& skimmedTimes,
                       const Numbers& skimmedCosts, const std::function<bool(int)>& staysInZone);

/// Adds `mode`, and those columns for each mode. `skimTable` may be null.
void addModeColumns(Table& trips, const std::vector<TravelMode>& modes, const GpsSpec& spec, const Table* skimTable);

/// The zone of each trip's `end`, which is "origin" or "destination"; missing outside all zones.
Column zonesAt(const std::string& end, const Table& trips, const ZoneSystem& zones);

} // namespace wayfold
