#include "engine/gps/skims.h"
#include "engine/gps/traces.h"
#include "engine/result/map.h"
#include "engine/run/export.h"
#include "engine/run/new_study.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "tests/support/gps_support.h"
#include "tests/support/support.h"

#include <ogrsf_frmts.h>
#include <set>

namespace wayfold::test {
namespace {

/// What the window does with new files: it takes every suggestion.
Study settledStudy(const std::vector<Path>& files, const std::string& kind = "choice") {
    Study study = studyOfFiles(files, kind);
    const LoadedTable data = loadData(study);
    findRecipe(kind).suggest(study, data.table);
    for (int round = 0; round < 3; ++round)
        study = checkStudy(study, data).suggested;
    study.set("models", Value::list({Value::map({{"learner", kind == "choice" ? "mnl" : "persistence"}})}));
    study.set("ensembles", {});
    return study;
}

class Gps : public testing::Test {
protected:
    Study study(const std::string& moreFixes = {}) const {
        return settledStudy(
            {folder.write("fixes.csv", diary.fixes + moreFixes), folder.write("labels.csv", diary.labels)});
    }

    /// West and east of 5° E.
    Path twoZones() const {
        return folder.write("zones.geojson", R"({"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"taz":1},"geometry":{"type":"Polygon","coordinates":[[[4.9,51.9],[5,51.9],[5,52.1],[4.9,52.1],[4.9,51.9]]]}},
{"type":"Feature","properties":{"taz":2},"geometry":{"type":"Polygon","coordinates":[[[5,51.9],[5.1,51.9],[5.1,52.1],[5,52.1],[5,51.9]]]}}]})");
    }

    ScratchFolder folder;
    SimulatedDiary diary = SimulatedDiary(12);
};

TEST_F(Gps, SimulatedTripsAreRecoveredWithTheirModes) {
    const Result result = runStudy(study());
    const Table& trips = result.table("trips").table;
    ASSERT_EQ(trips.rowCount(), std::ssize(diary.journeys));
    for (int row = 0; const SimulatedDiary::Journey& journey : diary.journeys) {
        const auto timeOf = [&](const char* column) {
            return parseMoment(trips.column(column).text(row), Expecting::Date)->local();
        };
        EXPECT_NEAR(timeOf("start"), journey.start, 40);
        EXPECT_NEAR(timeOf("end"), journey.end, 40);
        EXPECT_NEAR(trips.numbers("distance_km")[row], metresBetween(journey.from, journey.to) / 1000, 0.07);
        EXPECT_EQ(trips.column("label").text(row++), journey.mode);
    }
    EXPECT_GT(result.table("devices").table.numbers("share_in_trips").front(), 0.96);
    EXPECT_EQ(result.tracks->size(), trips.rowCount());
    EXPECT_GT(result.score("mnl", "train", "all", "log_likelihood"),
              result.score("observed_shares", "train", "all", "log_likelihood") + 5);
}

TEST_F(Gps, BadFixesAreDroppedUnderTheirReasonsAndChangeNoTrip) {
    const auto at = [&](int seconds) { return "ann," + isoSecond(diary.journeys[0].start + seconds) + "Z,"; };
    const Result result = runStudy(study(at(15) + "48,2,5\n" + at(25) + "52.03,5,900\n" + at(35) + "0,0,5\n" + at(45) +
                                         ",5,5\n" + at(50) + "52,5,20\n"));
    for (const char* reason : {"faster than 400", "less accurate than 200", "0, 0", "without a device", "same second"})
        EXPECT_THAT(result.warnings(), Contains(AllOf(HasSubstr("1 dropped"), HasSubstr(reason))));
    EXPECT_EQ(result.table("trips").table.numbers("observed_km"),
              runStudy(study()).table("trips").table.numbers("observed_km"));
}

TEST_F(Gps, ModelsCannotReachATripsOwnSpeedOrDuration) {
    Study leaking = study();
    const Table seen = checkStudy(leaking, loadData(leaking)).table;
    EXPECT_THAT(seen.names(), Not(Contains(testing::AnyOf(HasSubstr("observed"), "end"))));
    EXPECT_NEAR(seen.numbers("time_walk")[0], seen.numbers("distance_km")[0] * 1.3 / 4.8 * 60, 1e-9);
    leaking.set("attributes.0.values.walk", "observed_minutes");
    EXPECT_THAT(errorOf([&] { runStudy(leaking); }), HasSubstr("observed_minutes"));
}

TEST(GpsTrips, AGapEndsATripAndAShorterSilenceDoesNot) {
    for (const auto& [silence, expected] : {std::pair{14 * 60, 1U}, {15 * 60, 2U}}) {
        Track track;
        for (int i = 0; i < 20; ++i)
            track.fixes.push_back({.time = 30.0 * i + (i < 10 ? 0 : silence - 30), .place = {52 + 0.002 * i, 5}});
        EXPECT_EQ(cutTrips({track}, {}).size(), expected);
        track.recording = {{0, 2000}}; // Poor fixes came all the while.
        EXPECT_EQ(cutTrips({track}, {}).size(), expected);
        for (int i = 10; i < 20; ++i)
            track.fixes[i].place.latitude += 0.1;
        EXPECT_EQ(cutTrips({track}, {}).size(), 1U);
    }
}

TEST_F(Gps, SkimsGiveTimesCostsAndAvailabilityByZone) {
    Study skimmed = study();
    skimmed.set("gps.zones.file", twoZones().string());
    skimmed.set("gps.skims.file",
                folder.write("skims.csv", "from,to,minutes,toll\n1,1,0,0\n1,2,17,3\n2,1,,\n2,2,6,1\n").string());
    skimmed.set("modes.2.time_skim", "minutes");
    skimmed.set("modes.2.cost_skim", "toll");
    const LoadedTable data = loadData(skimmed);
    const Table trips = checkStudy(checkStudy(skimmed, data).suggested, data).table;
    std::set<std::string> pairs;
    for (int row = 0; row < trips.rowCount(); ++row) {
        const std::string pair =
            *pairs.insert(trips.column("origin").text(row) + trips.column("destination").text(row)).first;
        const double km = 1.3 * trips.numbers("distance_km")[row];
        EXPECT_EQ(trips.numbers("available_car")[row], pair != "21");
        EXPECT_NEAR(trips.numbers("time_car")[row],
                    pair == "12"   ? 17
                    : pair == "22" ? 6
                    : pair == "11" ? 4 + 1.5 * km
                                   : 0,
                    1e-9);
        EXPECT_NEAR(trips.numbers("cost_car")[row],
                    pair == "12"   ? 3
                    : pair == "22" ? 1
                    : pair == "11" ? 0.2 * km
                                   : 0,
                    1e-9);
    }
    EXPECT_EQ(pairs.size(), 4U);
}

TEST_F(Gps, TripsFeedAZoneStudyDirectlyAndThroughTheirExport) {
    const Result direct = runStudy(settledStudy({folder.write("fixes.csv", diary.fixes), twoZones()}, "zones"));
    const Table& trips = direct.table("trips").table;
    const Rows crossing = rowsWhere(trips.rowCount(), [&](int row) {
        return (trips.numbers("origin_lon")[row] < 5) != (trips.numbers("destination_lon")[row] < 5);
    });
    EXPECT_EQ(direct.fact("trips"), static_cast<double>(crossing.size()));
    exportCsv(direct, folder.path() / "out");
    const Result exported = runStudy(settledStudy({folder.path() / "out" / "trips.csv", twoZones()}, "zones"));
    EXPECT_EQ(exported.score("last_season", "test", "all", "mae"), direct.score("last_season", "test", "all", "mae"));
}

TEST_F(Gps, TripsAreExportedAsAnOdTableAMatrixAndLines) {
    Study zoned = study();
    zoned.set("gps.zones", Value::map({{"file", twoZones().string()}, {"id", "taz"}}));
    const Result result = runStudy(zoned);
    exportCsv(result, folder.path() / "out");
    std::map<std::string, double> expected;
    for (const SimulatedDiary::Journey& journey : diary.journeys)
        ++expected[std::string(journey.from.longitude < 5 ? "1" : "2") + (journey.to.longitude < 5 ? "1" : "2")];
    Study matrix;
    matrix.set("demand.matrix", "trips");
    matrix.set("data.files", Value::list({(folder.path() / "out/od.omx").string()}));
    const Table od = readCsv(folder.path() / "out/od.csv");
    Table cells = loadData(matrix).table;
    cells.put(cells.columns().back().renamed("trips"));
    for (const Table& table : {od, cells}) {
        ASSERT_EQ(table.rowCount(), 4);
        for (int row = 0; row < 4; ++row)
            EXPECT_NEAR(table.numbers("trips")[row],
                        expected[table.column("origin").text(row) + table.column("destination").text(row)], 1);
    }
    EXPECT_EQ(od.numbers("trips_walk")[0] + od.numbers("trips_cycle")[0] + od.numbers("trips_car")[0],
              od.numbers("trips")[0]);
    const GDALDatasetUniquePtr lines(GDALDataset::Open((folder.path() / "out/od_lines.gpkg").c_str(), GDAL_OF_VECTOR));
    ASSERT_TRUE(lines);
    EXPECT_EQ(lines->GetLayer(0)->GetGeomType(), wkbLineString);
    EXPECT_EQ(lines->GetLayer(0)->GetFeatureCount(), 4);
}

TEST_F(Gps, WithoutZonesTripsCarryTheCellsOfAGrid) {
    Study gridded = study();
    gridded.set("gps.grid", Value::map({{"shape", "square"}, {"metres", 4000}}));
    const Result result = runStudy(gridded);
    EXPECT_THAT(result.table("trips").table.column("origin").categories().levels.size(),
                AllOf(testing::Gt(1), testing::Le(16)));
    EXPECT_EQ(mean(result.table("od").table.numbers("trips")) * result.table("od").table.rowCount(),
              result.fact("gps_trips"));
    EXPECT_THAT(transformed(result.files, &ResultFile::name), ElementsAre("od.omx", "od_lines.gpkg", "od_cells.gpkg"));
    EXPECT_GT(runStudy(study()).table("od").table.rowCount(), result.table("od").table.rowCount());
}

TEST_F(Gps, GpxAndGeoLifeGiveTheSameTripsAsATable) {
    const Table fixes = tableOf(diary.fixes);
    std::string gpx =
        R"(<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>)";
    std::string plt =
        "Geolife trajectory\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255,My Track,0,0,2,8421376\n0\n";
    for (int row = 0; row < fixes.rowCount(); ++row) {
        const std::string time = fixes.column("time").text(row);
        const std::string lat = fixes.column("lat").text(row);
        const std::string lon = fixes.column("lon").text(row);
        gpx += joined({"<trkpt lat=\"", lat, "\" lon=\"", lon, "\"><time>", time.substr(0, 10), "T", time.substr(11),
                       "</time></trkpt>\n"},
                      "");
        plt += joined({lat, lon, "0,10,0", time.substr(0, 10), time.substr(11, 8) + "\r\n"}, ",");
    }
    const Table expected = runStudy(study()).table("trips").table;
    const Result mapped = runStudy(settledStudy({folder.write("a.gpx", gpx + "</trkseg></trk></gpx>")}));
    EXPECT_EQ(textsOf(mapped.table("trips").table.column("start")), textsOf(expected.column("start")));
    EXPECT_THAT(mapped.verdict, HasSubstr("only maps"));
    EXPECT_THAT(errorOf([&] { settledStudy({folder.write("cut.gpx", gpx.substr(0, gpx.size() / 2))}); }),
                HasSubstr("cut.gpx is"));

    folder.write("Data/010/Trajectory/1.plt", plt);
    folder.write("Data/010/labels.txt", diary.labels);
    const Table geoLife = runStudy(settledStudy({folder.path() / "Data"})).table("trips").table;
    EXPECT_EQ(textsOf(geoLife.column("mode")), textsOf(expected.column("mode")));
    EXPECT_EQ(geoLife.column("device").text(0), "010");
}

TEST_F(Reference, PhonesTripsHoldTheirLabelledTime) {
    const Path data = referenceFolder() / "data" / "gps";
    const Result result = runStudy(settledStudy({data / "points.csv.gz", data / "labels.csv"}));
    using testing::Gt; // For hours on end, the third phone has only fixes that are kilometres off.
    EXPECT_THAT(result.table("devices").table.numbers("share_in_trips"),
                ElementsAre(Gt(0.9), Gt(0.9), Gt(0.8), Gt(0.9)));
    for (const auto& [file, rows] :
         {std::pair{"around-visnjan-with-car.gpx", 104}, {"cerknicko-jezero.gpx", 296}, {"korita-zbevnica.gpx", 871}})
        EXPECT_EQ(runStudy(settledStudy({data / file})).fact("rows_read"), rows);
}

TEST_F(Reference, OmxSkimsAreLookedUpByZone) {
    const Table matrices =
        loadData(studyOfFiles({referenceFolder() / "data" / "od" / "SiouxFalls.omx"}, "zones")).table;
    const Numbers values =
        Skims(matrices, {}, {"1", "1", "99"}, {"2", "10", "1"}).valuesOf(Skims::namesIn(matrices).front());
    EXPECT_THAT(values, ElementsAre(100, 1300, testing::IsNan()));
}

/// Half an hour northwards with a fix every ten seconds. For the middle ten minutes the position repeats, while the
/// device either moves on or waits.
std::string gpxOfRide(double metresPerSecond, bool movesOn, const std::string& zone = "Z") {
    std::string points;
    for (int seconds = 0; seconds < 1800; seconds += 10) {
        const int travelled = seconds < 1200 ? std::min(seconds, 600) : seconds - (movesOn ? 0 : 600);
        points += Phrase(R"(<trkpt lat="%1" lon="8"><time>%2%3</time></trkpt>)")
                      .arg(exactNumber(47 + travelled * metresPerSecond / 111'000),
                           isoSecond(dateOf(2024, 7, 1) + 8 * secondsPerHour + seconds).replace(10, 1, "T"), zone);
    }
    return R"(<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>)" + points + "</trkseg></trk></gpx>";
}

TEST_F(Gps, FrozenFixesAreNoStayButAWaitIsOne) {
    for (const double speed : {1.4, 15.0})
        for (const bool movesOn : {true, false})
            EXPECT_EQ(runStudy(settledStudy({folder.write("ride.gpx", gpxOfRide(speed, movesOn))})).fact("gps_trips"),
                      movesOn ? 1 : 2);
}

TEST_F(Gps, FilesOfOneNameAreDifferentDevicesAndTheirTimesAreUtc) {
    for (const char* phone : {"a", "b"})
        makeFolder(folder.path() / phone);
    Study rides = settledStudy(
        {folder.write("a/track.gpx", gpxOfRide(15, true)), folder.write("b/track.gpx", gpxOfRide(5, true, ""))});
    rides.set("data.time_zone", "Europe/Zurich");
    const Table trips = runStudy(rides).table("trips").table;
    EXPECT_THAT(textsOf(trips.column("device")), ElementsAre("a/track", "b/track"));
    EXPECT_THAT(textsOf(trips.column("start")), testing::Each(HasSubstr("10:00")));
}

} // namespace
} // namespace wayfold::test
