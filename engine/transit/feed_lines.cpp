#include "engine/transit/feed_lines.h"

#include "engine/spatial/vector_layer.h"

#include <cmath>

namespace wayfold {
namespace {

Shape keptRight(std::span<const Point> line, double metres) {
    Ring ring;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const Point& before = line[i == 0 ? 0 : i - 1];
        const Point& after = line[std::min(i + 1, line.size() - 1)];
        const double length = std::max(std::hypot(after.x - before.x, after.y - before.y), 1.0);
        const Point moved{line[i].x + metres * (after.y - before.y) / length,
                          line[i].y - metres * (after.x - before.x) / length};
        if (std::isfinite(moved.x + moved.y))
            ring.push_back(moved);
    }
    if (ring.size() < 2)
        return {};
    const Point& one = ring[(ring.size() - 1) / 2];
    const Point& other = ring[ring.size() / 2];
    return {{ring}, {(one.x + other.x) / 2, (one.y + other.y) / 2}};
}

} // namespace

std::vector<Shape> shapesOfLines(const std::vector<std::vector<Coordinates>>& lines, const Projection& projection) {
    constexpr double shareOfMap = 0.003;
    Numbers longitudes;
    Numbers latitudes;
    for (const std::vector<Coordinates>& line : lines) {
        for (const Coordinates& point : line) {
            longitudes.push_back(point.longitude);
            latitudes.push_back(point.latitude);
        }
    }
    const std::vector<Point> points = projection.ofDegrees(longitudes, latitudes);
    Bounds bounds;
    for (const Point point : points)
        bounds.add(point);
    const double aside = shareOfMap * std::max(bounds.right - bounds.left, bounds.top - bounds.bottom);
    std::vector<Shape> shapes;
    for (std::size_t first = 0; const std::vector<Coordinates>& line : lines) {
        shapes.push_back(keptRight(std::span(points).subspan(first, line.size()), aside));
        first += line.size();
    }
    return shapes;
}

} // namespace wayfold
