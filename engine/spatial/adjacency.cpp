#include "engine/spatial/adjacency.h"

#include <ogr_api.h>
#include <ogr_geometry.h>

namespace wayfold {
namespace {

using Owned = std::unique_ptr<OGRGeometry>;

/// `reach` is the first zone, widened by the tolerance.
bool sharesBorder(const OGRGeometry& reach, const OGRGeometry& other, double tolerance) {
    const Owned border(tolerance > 0 ? other.Boundary() : other.clone());
    const Owned shared(reach.Intersection(border.get()));
    if (!shared || shared->IsEmpty())
        return false;
    // Where only corners meet, the widened zone holds up to twice the tolerance of the other's border.
    return tolerance > 0 ? OGR_G_Length(OGRGeometry::ToHandle(shared.get())) > 4 * tolerance
                         : shared->getDimension() >= 1;
}

/// For each zone, the later ones whose bounds come within `margin` of its own. The bounds are swept from west to east.
std::vector<Rows> zonesWithin(double margin, const Layer& layer) {
    std::vector<OGREnvelope> boxes(layer.geometries.size());
    for (std::size_t zone = 0; zone < boxes.size(); ++zone)
        if (layer.geometries[zone])
            layer.geometries[zone]->getEnvelope(&boxes[zone]);
    const Rows eastwards = risingOrder(transformed(boxes, &OGREnvelope::MinX));
    std::vector<Rows> near(boxes.size());
    for (auto a = eastwards.begin(); a != eastwards.end(); ++a) {
        const OGREnvelope& box = boxes[*a];
        for (auto b = a + 1; b != eastwards.end() && boxes[*b].MinX <= box.MaxX + margin; ++b)
            if (boxes[*b].MinY <= box.MaxY + margin && boxes[*b].MaxY >= box.MinY - margin)
                near[std::min(*a, *b)].push_back(std::max(*a, *b));
    }
    return near;
}

} // namespace

Graph contiguousZones(const Layer& layer, Contiguity rule, double tolerance, const Progress& progress) {
    const auto& geometries = layer.geometries;
    const std::vector<Rows> near = zonesWithin(2 * tolerance, layer); // With room for rounding.
    Graph graph(geometries.size());
    for (int a = 0; a < graph.size(); ++a) {
        progress.check();
        if (near[a].empty())
            continue;
        const Owned reach(tolerance > 0 ? geometries[a]->Buffer(tolerance, 4) : geometries[a]->clone());
        const OGRPreparedGeometryUniquePtr prepared(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(reach.get())));
        for (const int b : near[a])
            if (OGRPreparedGeometryIntersects(prepared.get(),
                                              OGRGeometry::ToHandle(const_cast<OGRGeometry*>(geometries[b].get()))) &&
                (rule == Contiguity::Queen || sharesBorder(*reach, *geometries[b], tolerance)))
                graph.link(a, b);
    }
    return graph;
}

Graph nearestZones(const std::vector<Shape>& shapes, int count) {
    Graph graph(shapes.size());
    const std::vector<Rows> nearest = nearestPoints(transformed(shapes, &Shape::centre), count);
    for (int a = 0; a < graph.size(); ++a)
        for (const int b : nearest[a])
            graph.link(a, b);
    return graph;
}

} // namespace wayfold
