#pragma once

#include "engine/spatial/zone_system.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The column that a study gets from its zones.
inline constexpr const char* straightDistance = "straight_km";

/// Those of [zones]; nothing where it names no file.
std::optional<ZoneSystem> zonesOfFile(const ZoneSpec& spec, const StudyData& data, Health& health,
                                      const Progress& progress);
/// Fills in the columns of the zone file. `ids` are those that the data use, and may be empty.
void suggestZoneKeys(Study& study, const Strings& ids, const StudyData& data);
/// After an edit that replaces the zone file.
void forgetColumnsOfOldZoneFile(Study& study, const Study& before);

/// The columns that name the zones where the trips of a choice study start and end.
struct TripZones {
    std::string origin;
    std::string destination;

    static TripZones of(const Study& study);
    bool areIn(const Table& trips) const;
    /// With the column `straightDistance`. Zones that the file lacks are named in `health`.
    Table withDistances(Table trips, const ZoneSystem& zones, Health& health) const;
};

} // namespace wayfold
