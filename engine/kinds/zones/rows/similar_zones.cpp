#include "engine/kinds/zones/rows/similar_zones.h"

#include "engine/core/error.h"
#include "engine/core/point_index.h"
#include "engine/zone_maps/zone_layers.h"

#include <cmath>

namespace wayfold {

Graph similarityGraph(const ZoneSystem& zones, int count) {
    const Strings names = describingColumns(zones.attributes, zones.ids);
    if (names.empty())
        throw InputError(tr("Neighbours by similarity need zones with attributes, such as their population."));
    Matrix points(names.size(), zones.size());
    for (Index k = 0; k < points.rows(); ++k) {
        const Numbers values = zones.attributes.numbers(names[k]);
        const Numbers known = withoutMissing(values);
        points.row(k) = (toVector(values).array() - mean(known)) / standardDeviation(known);
    }
    const Rows described = rowsWhere(zones.size(), [&](int zone) { return points.col(zone).array().isFinite().any(); });
    points = points.array().isFinite().select(points, 0);
    const PointIndex index(points, described);
    Graph graph(zones.ids.size());
    for (const int zone : described) {
        const auto remoteness = [&](int other) {
            return other == zone ? missing : (points.col(other) - points.col(zone)).norm();
        };
        for (const int other : index.nearest(points.col(zone), count, remoteness))
            graph.link(zone, other, 1 / (1 + remoteness(other) / std::sqrt(points.rows())));
    }
    return graph;
}

} // namespace wayfold
