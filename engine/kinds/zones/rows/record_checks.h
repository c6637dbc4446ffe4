#pragma once

#include "engine/kinds/zones/rows/records.h"

namespace wayfold {

void warnOfCodes(const Table& table, const DemandSpec& spec, const DataOptions& options, Health& health);

/// Leaves out copies and outdated records, unless the study keeps them. Records that repeat within one hour of a Sunday
/// night, and nowhere else, mark that hour as the one that autumn repeats.
void dropRepeatedRecords(DemandRecords& read, const Table& table, const DemandSpec& spec, const DataOptions& options,
                         Health& health);

/// Leaves out the places that are called a total or that sum others, as origins and as destinations. A place that is
/// one of the `zones`, which may be null, always stays.
void dropTotals(DemandRecords& read, const Table& table, const DemandSpec& spec, const ZoneSystem* zones,
                Health& health);

/// Of the layout "series": leaves out the rows that are called a total in one of several keys, or in a column that
/// splits the count of their series and time.
void dropSubtotals(DemandRecords& read, const Table& table, const DemandSpec& spec, Health& health);

/// A place that only dropped rows name, such as a row of units, is no zone.
void dropPlacesWithoutRecords(DemandRecords& read);

} // namespace wayfold
