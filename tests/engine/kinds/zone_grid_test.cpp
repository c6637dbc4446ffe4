#include "engine/core/random.h"
#include "engine/kinds/zones/plan.h"
#include "engine/run/preparation.h"
#include "engine/run/recipe.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/spatial/vector_layer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/support.h"

#include <cmath>

namespace wayfold::test {
namespace {

TEST(Grid, EachPointLiesInTheOutlineOfItsCell) {
    Random random(1);
    Numbers longitudes;
    Numbers latitudes;
    for (int i = 0; i < 3000; ++i) {
        longitudes.push_back(4.87 + 0.06 * random.uniform());
        latitudes.push_back(52.38 + 0.04 * random.uniform());
    }
    for (const Grid::Cell shape : {Grid::Cell::Hexagon, Grid::Cell::Square}) {
        const Grid grid{shape, 500};
        Health health;
        const ZoneSystem zones = ZoneSystem::of(gridOver(longitudes, latitudes, grid),
                                                {.id = "cell", .neighbours = ZoneSpec::Neighbours::Rook}, health);
        const ShapeFinder finder(zones.shapes);
        const std::vector<Point> onMap = zones.projection->ofDegrees(longitudes, latitudes);
        const std::vector<Point> onGrid = Projection::around(4.9, 52.4).ofDegrees(longitudes, latitudes);
        for (std::size_t i = 0; i < onMap.size(); ++i)
            ASSERT_EQ(zones.ids.at(finder.at(onMap[i])), Grid::nameOf(grid.placeOf(onGrid[i])));
        const int middle = zones.index.find("E0 N0");
        EXPECT_EQ(zones.graph.neighbours[middle].size(), shape == Grid::Cell::Hexagon ? 6 : 4);
        const Point here = zones.shapes[middle].centre;
        const Point east = zones.shapes[zones.index.find("E1 N0")].centre;
        EXPECT_NEAR(std::hypot(east.x - here.x, east.y - here.y), 500, 1);
    }
}

TEST(Grid, TripsWithCoordinatesNeedNoZoneFileAndAGridServesAsAScale) {
    Random random(2);
    TableBuilder trips({"pickup_time", "pickup_lon", "pickup_lat"});
    trips.add({"2024-03-04 00:10", 0, 0});
    for (int trip = 0; trip < 6012; ++trip) // 334 whole hours.
        trips.add({isoMinute(dateOf(2024, 3, 4) + 200.0 * trip), -74 + 0.03 * random.uniform(),
                   40.7 + 0.02 * random.uniform()});
    const LoadedTable read{trips.finish()};
    Study study = Study::ofKind("zones");
    findRecipe("zones").suggest(study, read.table);
    EXPECT_EQ(study.get("zones.grid.shape").text(), "hexagon");
    study.set("demand.ahead", {}); // With fixed horizons, each scale has a history of its own.
    study.set("zones.grid.metres", 600);
    study.set("scales.0.grid", Value::map({{"shape", "square"}, {"metres", 1500}}));
    Health health;
    std::vector<SourceFile> sources;
    const ZonePlan plan =
        planZoneStudy(withAllModels(study), studyDataOf(study, read.table, {}, sources, health), health, Progress());
    EXPECT_EQ(plan.trips(), 6012);
    EXPECT_THAT(plan.zones.size(), AllOf(testing::Gt(18), testing::Lt(36)));
    EXPECT_THAT(plan.scales.at(1).history->zones(), AllOf(testing::Gt(1), testing::Lt(10)));
    EXPECT_EQ(plan.scales[1].history->observed.sum(), 6012);
    EXPECT_THAT(health,
                Contains(AllOf(testing::Field(&DataIssue::dropped, true), testing::Field(&DataIssue::count, 1))));
}

} // namespace
} // namespace wayfold::test
