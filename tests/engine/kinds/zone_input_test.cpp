#include "engine/result/map.h"
#include "engine/run/export.h"
#include "engine/run/studies.h"
#include "engine/sources/layer_reader.h"
#include "engine/spatial/vector_layer.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

/// Zones 1 and 2 share a border, 2 and 3 a corner, and 4 lies 5 m from 1.
class ZoneInput : public testing::Test {
protected:
    ZoneInput() {
        features = {{"1", rectangle(0, 0, 1000, 1000)},
                    {"2", rectangle(1000, 0, 2000, 1000)},
                    {"3", rectangle(2000, 1000, 3000, 2000)},
                    {"4", rectangle(-1000, 0, -5, 1000)}};
    }

    Result mapped(const std::string& demand, const std::string& csv, const std::string& zones = "") const {
        folder.write("zones.geojson", polygonFile(features));
        folder.write("demand.csv", csv);
        return runStudy(
            loadStudy(folder.write("study.toml", "kind = 'zones'\ndata.files = ['demand.csv']\ndemand = {" + demand +
                                                     "}\n[zones]\nfile = 'zones.geojson'\nid = 'id'\n" + zones)));
    }

    static Numbers tripsOf(const Result& result) { return result.table("zones").table.numbers("trips"); }

    ScratchFolder folder;
    std::vector<std::pair<std::string, std::string>> features;
    const std::string od = "layout = 'od', origin = 'o', destination = 'd', value = 'n'";
    const std::string flows = "o,d,n\n1,1,50\n1,2,2\n2,3,1\n3,1,1\n4,1,1\n";
};

TEST_F(ZoneInput, EveryLayoutGivesTheSameProduction) {
    const auto expected = ElementsAre(2, 1, 1, 1);
    EXPECT_THAT(tripsOf(mapped(od, flows)), expected);
    EXPECT_THAT(tripsOf(mapped("layout = 'matrix'", ",1,2,3,4\n1,50,2,0,0\n2,0,0,1,0\n3,1,0,0,0\n4,1,0,0,0\n")),
                expected);
    EXPECT_THAT(
        tripsOf(mapped("layout = 'trips', origin = 'o', destination = 'd'", "o,d\n1,1\n1,2\n1,2\n2,3\n3,1\n4,1\n")),
        expected);
    EXPECT_THAT(tripsOf(mapped("layout = 'series', zone = 'z', value = 'n'", "z,n\n001,2\n002,1\n003,1\n004,1\n")),
                expected);
    EXPECT_THAT(
        tripsOf(
            mapped("layout = 'trips', origin_lon = 'a', origin_lat = 'b', destination_lon = 'c', destination_lat = 'd'",
                   "a,b,c,d\n0.004,0.004,0.005,0.005\n0.004,0.004,0.013,0.004\n0.004,0.004,0.013,0.004\n0.013,0.004,0."
                   "022,0.013\n"
                   "0.022,0.013,0.004,0.004\n-0.004,0.004,0.004,0.004\n")),
        expected);
    EXPECT_THAT(tripsOf(mapped(od + ", measure = 'attraction'", flows)), ElementsAre(2, 2, 1, 0));
}

TEST_F(ZoneInput, ASliverBetweenShapesIsAWarningAndAStreetIsNot) {
    EXPECT_THAT(mapped(od, flows).warnings(), Not(Contains(HasSubstr("Gaps of less than"))));
    features.back().second = "[-1000,0],[-0.05,0],[-0.05,1000],[-1000,1000],[-1000,0]";
    EXPECT_THAT(mapped(od, flows).warnings(), Contains(HasSubstr("Gaps of less than")));
}

TEST_F(ZoneInput, NeighboursFollowTheRuleAndAToleranceInMetres) {
    const auto pairs = [&](const std::string& rule) { return mapped(od, flows, rule).fact("neighbour_pairs"); };
    EXPECT_EQ(pairs("neighbours = 'queen'\ntolerance = 0"), 2);
    EXPECT_EQ(pairs("neighbours = 'rook'\ntolerance = 0"), 1);
    EXPECT_EQ(pairs("tolerance = 4"), 2);
    EXPECT_EQ(pairs("tolerance = 6"), 3);
    EXPECT_EQ(pairs("neighbours = 'nearest'\nk = 1"), 3);
    folder.write("adjacency.csv", ",4,3,2,1\n4,0,1,0,0\n3,1,0,0,0\n2,0,0,0,0\n1,0,0,0,0\n");
    const Result given = mapped(od, flows, "adjacency.file = 'adjacency.csv'");
    EXPECT_EQ(given.fact("islands"), 2);
    EXPECT_TRUE(given.map->links.linked(2, 3));
}

TEST_F(ZoneInput, RepairsAndFailedJoinsAreListed) {
    features.emplace_back("3", rectangle(5000, 0, 6000, 1000));
    features.emplace_back("bow tie", "[0,3000],[1000,4000],[1000,3000],[0,4000],[0,3000]");
    const Result result = mapped(od, flows + "99,1,7\n");
    EXPECT_EQ(result.fact("zones"), 6);
    EXPECT_EQ(tripsOf(result).back(), 7);
    EXPECT_FALSE(result.map->shapes.back().exists());
    EXPECT_EQ(mapped(od + ", keep_unmapped = false", flows + "99,1,7\n").fact("zones"), 5);
    EXPECT_EQ(result.map->shapes[2].rings.size(), 2);
    EXPECT_EQ(result.map->shapes[4].rings.size(), 2);
    Strings messages;
    for (const DataIssue& issue : result.health)
        messages.push_back(issue.message);
    EXPECT_THAT(messages, AllOf(Contains(HasSubstr("“99”")), Contains(HasSubstr("“bow tie”")),
                                Contains(HasSubstr("“3”")), Contains(HasSubstr("repaired"))));
}

TEST_F(ZoneInput, TheGeoPackageReadsBackWithItsResults) {
    exportCsv(mapped(od, flows), folder.path() / "out");
    const Layer layer = readLayer(folder.path() / "out/zones.gpkg");
    EXPECT_THAT(layer.table.numbers("trips"), ElementsAre(2, 1, 1, 1));
    EXPECT_THAT(layer.crs, HasSubstr("3857"));
    EXPECT_EQ(shapesOf(layer)[2].bounds().right, 3000);
}

TEST_F(ZoneInput, MatricesByDayServePointZonesWithFlowNeighboursAndALookupScale) {
    for (int day = 10; day < 30; ++day)
        folder.write("od/2024-03-" + std::to_string(day) + ".csv",
                     ",a,b,c\na,9," + std::to_string(day) + ",1\nb,0,9," + std::to_string(day % 3 + 2) + "\nc,0,0,9\n");
    folder.write("points.csv", "id,lon,lat\na,4.9,52.3\nb,4.9,52.4\nc,5.0,52.3\n");
    folder.write("lookup.csv", "id,side\na,west\nb,west\nc,east\n");
    const Result result = runStudy(loadStudy(folder.write("study.toml", R"(
        kind = "zones"
        data.files = ["od"]
        demand = { layout = "matrix", step = "1d" }
        zones = { file = "points.csv", id = "id", lon = "lon", lat = "lat", neighbours = "flows", k = 1 }
        scales = [{ name = "sides", file = "lookup.csv", id = "id", column = "side" }]
        models = [{ learner = "persistence" }])")));
    EXPECT_EQ(result.fact("steps"), 20);
    EXPECT_EQ(tripsOf(result).front(), 390 + 20);
    EXPECT_THAT(result.map->links.neighbours, ElementsAre(Rows{1}, Rows{0, 2}, Rows{1}));
    EXPECT_NEAR(result.map->shapes[1].centre.y - result.map->shapes[0].centre.y, 11'127, 20);
    EXPECT_THAT(result.table("scales").table.numbers("zones"), Contains(2));
}

TEST_F(ZoneInput, BadSettingsAndCountsNameTheirCause) {
    EXPECT_THAT(errorOf([&] { mapped(od, flows + "1,2,-3\n"); }), HasSubstr("negative"));
    EXPECT_THAT(errorOf([&] { mapped(od + ", step = 'often'", flows); }), HasSubstr("“often” is not a step"));
    EXPECT_THAT(errorOf([&] { mapped(od, flows, "label = 'title'"); }), HasSubstr("“title”"));
}

class ZoneFiles : public Reference {
protected:
    static std::string quoted(const std::string& file) {
        return "'" + (referenceFolder() / "data" / file).string() + "'";
    }

    Result runOn(const std::string& data, const std::string& rest) const {
        return runStudy(loadStudy(folder.write("study.toml", "kind = 'zones'\ndata.files = [" + data + "]\n" + rest)));
    }

    ScratchFolder folder;
};

TEST_F(ZoneFiles, DutchMunicipalitiesHaveTheKnownNeighbours) {
    folder.write("one.csv", "zone,n\nGM0003,1\nGM0005,2\n");
    const std::string study =
        "demand = { layout = 'series', zone = 'zone', value = 'n' }\n[zones]\nid = 'statcode'\nfile = " +
        quoted("zones/netherlands/gemeente_2017.geojson");
    EXPECT_EQ(runOn("'one.csv'", study).fact("neighbour_pairs"), 1003);
    EXPECT_EQ(runOn("'one.csv'", study + "\nneighbours = 'rook'").fact("neighbour_pairs"), 995);
}

TEST_F(ZoneFiles, MatricesGiveTheirKnownTotals) {
    EXPECT_EQ(runOn(quoted("od/SiouxFalls.omx"), "demand.layout = 'omx'").fact("trips"), 360'600);
    EXPECT_EQ(runOn(quoted("od/manhattan_2019-10_square.csv"), "demand.layout = 'matrix'").fact("trips"), 5'718'235);
}

TEST_F(ZoneFiles, AnOmxLookupNamesTheZones) {
    const Result result = runOn(quoted("od/example.omx"), "demand = { layout = 'omx', matrix = 'IVT' }");
    EXPECT_EQ(result.fact("zones"), 485);
    EXPECT_GT(sorted(result.table("zones").table.numbers("zone")).back(), 485);
}

TEST_F(ZoneFiles, AShapefileNeedsNoIndexButAsksForItsCoordinateSystem) {
    const auto copy = [&](const std::string& name) {
        std::filesystem::copy(referenceFolder() / "data/zones/nyc" / name, folder.path());
    };
    const auto trips = [&](const std::string& extra) {
        return runOn(quoted("od/manhattan_2019-10_square.csv"),
                     "demand.layout = 'matrix'\n[zones]\nfile = 'taxi_zones.shp'\nid = 'OBJECTID'\n" + extra)
            .fact("trips");
    };
    copy("taxi_zones.shp");
    EXPECT_THAT(errorOf([&] { trips("crs = 'EPSG:2263'"); }), HasSubstr("“OBJECTID”"));
    copy("taxi_zones.dbf");
    EXPECT_THAT(errorOf([&] { trips(""); }), HasSubstr("coordinate system"));
    EXPECT_EQ(trips("crs = 'EPSG:2263'"), 5'718'235);
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "taxi_zones.shx"));
}

TEST_F(ZoneFiles, ManhattanHasTheKnownCountsAndBaseline) {
    Study study = loadStudy(referenceFolder() / "studies/manhattan.toml");
    study.set("models", Value::list({Value::map({{"learner", "last_week"}})}));
    study.set("ensembles", {});
    study.set("residuals.features", "raw");
    const Result result = runStudy(study);
    EXPECT_THAT(
        (Numbers{result.fact("zones"), result.fact("trips"), result.fact("neighbour_pairs"), result.fact("islands")}),
        ElementsAre(69, 5'718'235, 160, 5));
    EXPECT_NEAR(result.score("last_week", "test", "all", "wape"), 0.1299, 5e-5);
}

} // namespace
} // namespace wayfold::test
