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

} // namespace

Graph contiguousZones(const Layer& layer, Contiguity rule, double tolerance, const Progress& progress) {
    const auto& geometries = layer.geometries;
    std::vector<OGREnvelope> boxes(geometries.size());
    for (std::size_t zone = 0; zone < boxes.size(); ++zone)
        if (geometries[zone])
            geometries[zone]->getEnvelope(&boxes[zone]);
    Graph graph(geometries.size());
    for (int a = 0; a < graph.size(); ++a) {
        progress.check();
        if (!geometries[a])
            continue;
        const Owned reach(tolerance > 0 ? geometries[a]->Buffer(tolerance, 4) : geometries[a]->clone());
        OGREnvelope box;
        reach->getEnvelope(&box);
        const OGRPreparedGeometryUniquePtr prepared(OGRCreatePreparedGeometry(OGRGeometry::ToHandle(reach.get())));
        for (int b = a + 1; b < graph.size(); ++b)
            if (geometries[b] && box.Intersects(boxes[b]) &&
                OGRPreparedGeometryIntersects(prepared.get(),
                                              OGRGeometry::ToHandle(const_cast<OGRGeometry*>(geometries[b].get()))) &&
                (rule == Contiguity::Queen || sharesBorder(*reach, *geometries[b], tolerance)))
                graph.link(a, b);
    }
    return graph;
}

Graph nearestZones(const std::vector<Shape>& shapes, int count) {
    Graph graph(shapes.size());
    const Rows placed = rowsWhere(std::ssize(shapes), [&](int zone) { return shapes[zone].exists(); });
    for (const int a : placed) {
        std::vector<std::pair<double, int>> others;
        for (const int b : placed)
            if (b != a)
                others.emplace_back(
                    std::hypot(shapes[a].centre.x - shapes[b].centre.x, shapes[a].centre.y - shapes[b].centre.y), b);
        const auto end = others.begin() + std::min<std::ptrdiff_t>(count, std::ssize(others));
        std::partial_sort(others.begin(), end, others.end());
        for (auto other = others.begin(); other != end; ++other)
            graph.link(a, other->second);
    }
    return graph;
}

} // namespace wayfold
