#pragma once

#include "engine/kinds/choice/destinations/destination_keys.h"
#include "engine/kinds/choice/region/zone_matrix.h"
#include "engine/spatial/straight_distances.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// What a destination's formulas read beside the trip: the zone's own columns, and the skims from the origin.
class ZoneCells {
public:
    /// Throws InputError.
    ZoneCells(const Study& study, const StudyData& data, Health& health, const Progress& progress);

    int size() const { return static_cast<int>(zones.size()); }
    /// A row for each zone. The column of the chosen zone holds its id.
    const Table& landUse() const { return landUse_; }
    /// The names of all that depends on the origin too, but for the logsum.
    Strings skimNames() const;
    /// For each of some origins, the land use with those `columns` that are skims.
    std::vector<Table> from(int first, int count, const Strings& columns, const Progress& progress) const;

    /// Those of the first skims, in their order, and then any others.
    Strings zones;
    /// What an OMX file calls them.
    std::string lookup = "zone";
    /// For each zone, whether the land use has it.
    std::vector<bool> isDestination;
    /// Null without a zone file.
    std::shared_ptr<const ZoneSystem> shapes;

private:
    struct Skim {
        std::string name;
        std::string key;
        std::shared_ptr<const JoinedFile> file;
        MatrixFile spec;
        /// Opened when it is first read.
        mutable std::optional<ZoneMatrix> matrix;
    };

    void listSkims(const DestinationSpec& spec, const StudyData& data);
    ZoneMatrix open(const Skim& skim) const;
    void addZones(const Strings& ids);
    void arrangeLandUse(const Table& table, const Column& ids, const std::string& chosen);

    /// The columns of the trips with their two ends.
    Table ends_;
    Table landUse_;
    std::vector<Skim> skims_;
    std::optional<StraightDistances> distances_;
    Rows shapeOfZone_;
};

} // namespace wayfold
