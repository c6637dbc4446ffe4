#pragma once

#include "engine/kinds/zones/keys.h"
#include "engine/kinds/zones/rows/ledger.h"
#include "engine/spatial/zone_system.h"
#include "engine/study/data_options.h"

#include <set>

namespace wayfold {

/// The data of any layout as one list. For a series, the origin is the zone and there is no destination.
struct DemandRecords {
    struct Record {
        /// On the local clock; missing when the data have no times.
        double time;
        double value;
        /// Among `places`; -1 when it is not known.
        int origin;
        int destination;
        /// Of the table.
        int row;
    };

    std::vector<Record> records;
    /// Zone ids as the data spell them.
    Strings places;
    bool timed = false;
    /// The starts of the hours that the clock shows twice, and that hold the trips of both.
    std::set<double> repeatedHours;
    Ledger ledger;

    /// Of the values that are known.
    double trips() const;
    /// Puts the trips that have gone since the last call down to `reason`.
    void book(std::string reason) { ledger.leave(trips(), std::move(reason)); }
};

/// The column of hours that belongs to a `time` column of bare dates; empty where there is none.
std::string hourColumnBeside(const Table& table, const std::string& time);

/// Of the layouts that have a column for each zone. Throws InputError for a chosen column that the table lacks.
Strings countColumnsOf(const Table& table, const DemandSpec& spec);

/// Totals and repeated records are left out. `zones` places trips that have coordinates, and may otherwise be null.
DemandRecords readDemand(const Table& asRead, const DemandSpec& given, const ZoneSystem* zones,
                         const DataOptions& options, Health& health, const Progress& progress = Progress());

} // namespace wayfold
