#pragma once

#include "engine/gps/gps_spec.h"
#include "engine/table/table.h"

namespace wayfold {

/// Programs write a blank, 0, infinity or a number such as 1e20 into a skim where there is no path.
bool meansNoPath(double skim);

/// Times and costs between zones, from OMX matrices or a table with a column for each.
class Skims {
public:
    /// For each trip, the ids of its zones; empty where it has none. `table` must outlive this.
    Skims(const Table& table, const SkimFile& spec, const Strings& origins, const Strings& destinations);

    static Strings namesIn(const Table& table);

    /// For each trip: 0 where the skim has no value for its zones, and missing where it does not know them.
    Numbers valuesOf(const std::string& skim) const;

private:
    const Table& table_;
    /// For each trip and each row of the table, a number for its pair of zones; -1 for none.
    std::vector<std::int64_t> ofTrips_;
    std::vector<std::int64_t> ofRows_;
};

} // namespace wayfold
