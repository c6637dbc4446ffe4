#include "engine/core/point_index.h"
#include "engine/core/random.h"
#include "engine/learn/series/embedding.h"
#include "engine/spatial/adjacency.h"
#include "engine/spatial/grid.h"
#include "tests/support/support.h"

#include <ogr_geometry.h>

namespace wayfold::test {
namespace {

Rows nearestByLookingAtEach(const Rows& among, int count, const std::function<double(int)>& remoteness) {
    std::vector<std::pair<double, int>> all;
    for (const int point : among)
        if (!std::isnan(remoteness(point)))
            all.emplace_back(remoteness(point), point);
    std::sort(all.begin(), all.end());
    all.resize(std::min<std::size_t>(all.size(), count));
    return transformed(all, &std::pair<double, int>::second);
}

/// On a lattice whose step no double holds, so that distances tie exactly and nearly. Some coincide or are missing.
std::vector<Point> pointsWithTies(int count, Random& random) {
    std::vector<Point> points(count);
    for (Point& point : points)
        if (random.below(20) > 0)
            point = {1e5 + 0.1 * random.below(25), 0.1 * random.below(25)};
    return points;
}

TEST(PointIndex, FindsWhatALookAtEachPointFinds) {
    Random random(1);
    for (const int dimensions : {1, 3, 12}) {
        const Matrix points = Matrix::NullaryExpr(dimensions, 400, [&] { return 0.1 * random.below(4); });
        Rows among = allRows(points.cols());
        random.shuffle(among);
        among.resize(300);
        const PointIndex index(points, among);
        for (int own = 0; own < 50; ++own) {
            const auto distanceTo = [&](int other) {
                return other % 7 == own % 7 ? missing : (points.col(other) - points.col(own)).norm();
            };
            for (const int count : {0, 1, 8, 1000})
                ASSERT_EQ(index.nearest(points.col(own), count, distanceTo),
                          nearestByLookingAtEach(among, count, distanceTo));
        }
    }
}

TEST(NearestPoints, BreakTiesByPositionAndPassOverMissingOnes) {
    Random random(2);
    for (const int size : {0, 1, 4, 600}) {
        const std::vector<Point> points = pointsWithTies(size, random);
        const std::vector<Rows> found = nearestPoints(points, 5);
        ASSERT_EQ(std::ssize(found), size);
        for (int own = 0; own < size; ++own) {
            const auto distanceTo = [&](int other) {
                return other == own ? missing
                                    : std::hypot(points[own].x - points[other].x, points[own].y - points[other].y);
            };
            ASSERT_EQ(found[own], nearestByLookingAtEach(allRows(size), 5, distanceTo));
        }
    }
}

TEST(ShapeFinder, AmongPointsFindsTheFirstOfTheNearest) {
    Random random(3);
    std::vector<Shape> shapes(300);
    for (Shape& shape : shapes)
        if (random.below(20) > 0)
            shape.centre = {2.0 * random.below(15), 2.0 * random.below(15)};
    const ShapeFinder finder(shapes);
    for (int i = 0; i < 500; ++i) {
        const Point point{random.below(40) - 5.0, random.below(40) - 5.0};
        const auto squareTo = [&](int shape) {
            return std::pow(shapes[shape].centre.x - point.x, 2) + std::pow(shapes[shape].centre.y - point.y, 2);
        };
        ASSERT_EQ(finder.at(point), nearestByLookingAtEach(allRows(300), 1, squareTo).front());
    }
    EXPECT_EQ(finder.at(Point()), -1);
    EXPECT_EQ(ShapeFinder(std::vector<Shape>(2)).at({0, 0}), -1);
}

TEST(ContiguousZones, AreThePairsThatComeWithinTheTolerance) {
    Random random(4);
    Numbers longitudes;
    Numbers latitudes;
    for (int i = 0; i < 90; ++i) {
        longitudes.push_back(random.uniform(4, 4.08));
        latitudes.push_back(random.uniform(52, 52.05));
    }
    Layer layer = gridOver(longitudes, latitudes, {Grid::Cell::Square, 500});
    random.shuffle(layer.geometries);
    layer.geometries[3] = nullptr;
    const auto& cells = layer.geometries;
    for (const double tolerance : {0, 600}) {
        const Graph graph = contiguousZones(layer, Contiguity::Queen, tolerance);
        EXPECT_GT(graph.pairCount(), 50);
        for (int a = 0; a < graph.size(); ++a)
            for (int b = 0; b < a; ++b)
                ASSERT_EQ(graph.linked(a, b), cells[a] && cells[b] && cells[a]->Distance(cells[b].get()) <= tolerance);
    }
}

TEST(Embedding, FalseNeighboursAreThoseThatALookAtEachStepFinds) {
    constexpr int delay = 2;
    constexpr int dimensions = 4;
    Random random(5);
    Numbers series(500);
    for (int t = 0; t < std::ssize(series); ++t)
        series[t] = std::round(6 * std::sin(t / 5.0) + 3 * random.normal());
    const Rows steps = rowsWhere(std::ssize(series), [](int t) { return t >= dimensions * delay; });
    const Numbers shares = falseNeighbourShares(series, delay, dimensions, Progress());
    for (int m = 1; m <= dimensions; ++m) {
        double falses = 0;
        for (const int t : steps) {
            const auto squareTo = [&](int other) {
                double square = 0;
                for (int k = 1; k <= m; ++k)
                    square += std::pow(series[other - k * delay] - series[t - k * delay], 2);
                return square > 0 && std::abs(other - t) > delay ? square : missing;
            };
            const int nearest = nearestByLookingAtEach(steps, 1, squareTo).front();
            const double added = std::pow(series[nearest] - series[t], 2);
            falses +=
                added > 225 * squareTo(nearest) || std::sqrt(squareTo(nearest) + added) > 2 * standardDeviation(series);
        }
        EXPECT_GT(falses, 0);
        EXPECT_EQ(shares[m - 1], falses / static_cast<double>(steps.size()));
    }
}

} // namespace
} // namespace wayfold::test
