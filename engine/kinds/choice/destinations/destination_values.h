#pragma once

#include "engine/core/matrix.h"
#include "engine/kinds/choice/destinations/zone_cells.h"

namespace wayfold {

class ModeModel;

/// A formula over a trip and a destination.
struct DestinationFormula {
    std::string name;
    std::string formula;
    /// The study key that takes the blame for it.
    std::string key;
    /// The value is ln(formula + offset).
    bool isLogarithm = false;
    double offset = 0;
};

/// Its values: a factor of the trip times a row over the zones. Trips share rows, so that a table of trips by zones is
/// never made.
struct DestinationValues {
    /// For each trip. A factor is not finite where the trip lacks a value.
    Numbers factors;
    Rows rowOf;
    /// Missing where the zone lacks a value or cannot be reached.
    std::vector<Eigen::VectorXf> rows;

    const Eigen::VectorXf& of(int trip) const { return rows[rowOf[trip]]; }
    double at(int trip, int zone) const { return factors[trip] * static_cast<double>(of(trip)[zone]); }
};

/// Trips, or travellers who stand for the trips of a zone.
struct Travels {
    Table table;
    /// Among the zones.
    Rows origins;
};

/// `trips` with a column for all that a destination's formula may read, with no values in those of the zones.
Table withDestinationColumns(Table trips, const ZoneCells& cells, bool hasLogsums);

/// `modes` may be null. Throws InputError.
std::vector<DestinationValues> valuesOf(const std::vector<DestinationFormula>& formulas, const Travels& travels,
                                        const ZoneCells& cells, const ModeModel* modes, const Progress& progress);

/// Numbers from 0 the rows that agree in all `columns`, and in `kinds` unless that is empty.
Rows kindsOfRows(const Table& table, const Strings& columns, Rows kinds);

/// So many origins are read at once.
inline constexpr int originsInABlock = 64;

} // namespace wayfold
