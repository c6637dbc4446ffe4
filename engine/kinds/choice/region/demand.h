#pragma once

#include "engine/core/matrix.h"
#include "engine/kinds/choice/keys.h"
#include "engine/kinds/choice/region/zone_matrix.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The trips between the zones of a region.
class RegionDemand {
public:
    struct Segment {
        /// Empty where the observed trips are all the demand that there is.
        std::optional<ZoneMatrix> trips;
        double share = 1;
        /// Column to value.
        Value set;
        /// The study's table that describes it.
        std::string key;
    };

    /// Of one origin.
    struct Row {
        /// Destinations × segments: the trips, and each segment's part of its cell, also of one without trips.
        Matrix trips;
        Matrix parts;
        /// Destinations × alternatives: the shares to pivot on, or nothing.
        Matrix observed;
    };

    /// Reads every cell once, and throws InputError for negative trips.
    RegionDemand(const RegionSpec& spec, const std::vector<Alternative>& alternatives, const StudyData& data,
                 Health& health, const Progress& progress);

    /// Zones without any trips, for whoever needs only their cells.
    explicit RegionDemand(Strings ids)
        : zones(std::move(ids)), departures(Vector::Zero(size())), arrivals(departures) {}

    int size() const { return static_cast<int>(zones.size()); }
    bool pivots() const { return !observed_.empty(); }
    std::vector<Row> rows(int first, int count) const;

    /// Those of the first file, in its order, and then any others.
    Strings zones;
    /// What the first file calls them.
    std::string lookup;
    std::vector<Segment> segments;
    /// For each zone, the trips that leave it and those that arrive.
    Vector departures;
    Vector arrivals;

private:
    void addZonesOf(const ZoneMatrix& matrix);
    void check(const ZoneMatrix& matrix, double share, bool isBase, const std::string& key, Health& health,
               const Progress& progress);

    /// For each alternative.
    std::vector<ZoneMatrix> observed_;
};

} // namespace wayfold
