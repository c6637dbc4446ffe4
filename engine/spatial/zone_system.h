#pragma once

#include "engine/core/graph.h"
#include "engine/spatial/vector_layer.h"
#include "engine/spatial/zone_spec.h"
#include "engine/table/id_index.h"

#include <optional>

namespace wayfold {

/// The zones of a study.
struct ZoneSystem {
    Strings ids;
    Strings names;
    IdIndex index;
    /// One row for each zone; may have no columns.
    Table attributes;
    /// In metres. Empty without geometry.
    std::vector<Shape> shapes;
    std::optional<Projection> projection;
    /// The same in the file's coordinates, or null.
    std::shared_ptr<const Layer> source;
    /// Empty until it is known.
    Graph graph;
    /// Of the zone file; empty without one.
    std::string idColumn;

    /// Zones without geometry.
    static ZoneSystem named(const Strings& ids);
    /// Filters the features, merges those with one id, projects them and finds the neighbours.
    static ZoneSystem of(const Layer& layer, const ZoneSpec& spec, Health& health,
                         const Progress& progress = Progress());

    int size() const { return static_cast<int>(ids.size()); }
    /// A condition on the zone file that these zones alone meet.
    std::string conditionFor(const Rows& zones) const;
    /// They have no attributes and no neighbours.
    void addWithoutShapes(const Strings& moreIds);
    void joinAttributes(const Table& table, const std::string& key, Health& health);
    void readAdjacency(const Table& matrix);
    /// For each zone, the `column` of its row in a lookup table; empty where it has none.
    Strings lookUp(const Table& table, const std::string& key, const std::string& column) const;
    /// For each zone, the `column` of the polygon that holds its centre.
    Strings lookUp(const Layer& coarser, const std::string& crs, const std::string& column) const;

private:
    Rows rowsIn(const Column& keys) const;
};

} // namespace wayfold
