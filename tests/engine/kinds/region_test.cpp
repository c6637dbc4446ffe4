#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/run/export.h"
#include "engine/run/studies.h"
#include "engine/sources/layer_reader.h"
#include "engine/sources/omx_file.h"
#include "engine/sources/omx_writer.h"
#include "engine/spatial/vector_layer.h"
#include "tests/support/choice_support.h"
#include "tests/support/region_support.h"

#include <cmath>

namespace wayfold::test {
namespace {

constexpr int zones = SampleRegion::zones;
constexpr const char* skimFile = "simulated-town-skims.omx";
const Strings modes = {"walk", "bike", "transit", "car"};

auto near(const Numbers& expected, double tolerance = 1e-6) {
    return Pointwise(DoubleNear(tolerance), expected);
}

/// Cells × modes, from the estimates and the files alone.
Matrix utilitiesByHand(const SampleRegion& region, const Result& result, double cars) {
    const auto skim = [&](const char* name) { return toVector(region.matrix(skimFile, name)); };
    const auto estimate = [&](const char* name) { return estimateOf(result, "mnl", name).value; };
    Matrix utilities(zones * zones, 4);
    utilities << skim("WALK_TIME"), skim("BIKE_TIME"), skim("TRANSIT_TIME"), skim("AUTO_TIME");
    utilities *= estimate("time");
    utilities.col(2) += estimate("cost") * skim("TRANSIT_FARE");
    utilities.col(3) += estimate("cost") * skim("AUTO_COST");
    utilities.rowwise() += Eigen::RowVector4d(0, estimate("asc:bike"), estimate("asc:transit"),
                                              estimate("asc:car") + cars * estimate("car ownership:car"));
    return utilities;
}

Matrix sharesByHand(const Matrix& utilities) {
    return utilities.array().exp().colwise() / utilities.array().exp().rowwise().sum();
}

Vector demandOf(const SampleRegion& region) {
    return toVector(region.matrix("simulated-demand.omx", "trips"));
}

TEST(Region, SegmentsGiveTheLogitOfEachCell) {
    SampleRegion region;
    region.set(R"(region = { file = "simulated-demand.omx", segments = [
        { name = "none", share = 0.3, set = { car_ownership = 0 } }, { name = "two", share = 0.7, set = { car_ownership = 2 } }] })");
    const Result result = region.run();
    const Matrix without = utilitiesByHand(region, result, 0);
    const Matrix with = utilitiesByHand(region, result, 2);
    const Matrix trips =
        (0.3 * sharesByHand(without) + 0.7 * sharesByHand(with)).array().colwise() * demandOf(region).array();
    for (int j = 0; j < 4; ++j)
        EXPECT_THAT(matrixOf(result, "region_base.omx", modes[j]), near(toNumbers(trips.col(j))));
    EXPECT_THAT(answerOf(result, "base", "trips"), near(toNumbers(trips.colwise().sum().transpose())));

    const Vector logSums =
        0.3 * without.array().exp().rowwise().sum().log() + 0.7 * with.array().exp().rowwise().sum().log();
    EXPECT_NEAR(matrixOf(result, "region_base.omx", "logsum")[27], logSums[27], 1e-9);
    const Vector fromFirst = demandOf(region).head(zones);
    EXPECT_NEAR(result.table("region_zones").table.numbers("accessibility")[0],
                fromFirst.dot(logSums.head(zones)) / fromFirst.sum(), 1e-9);
}

TEST(Region, ATraitThatNoCellDeterminesIsAveragedOverTheOriginsTravellers) {
    const SampleRegion region;
    const Result result = region.run();
    const Table survey = readCsv(region.folder.path() / "simulated-commuters.csv");
    Matrix travellers = Matrix::Zero(zones, 3);
    for (int row = 0; row < survey.rowCount(); ++row)
        ++travellers(static_cast<int>(survey.column("origin").numbers()[row]) - 1,
                     static_cast<int>(survey.column("car_ownership").numbers()[row]));
    const Eigen::RowVector3d overall = travellers.colwise().sum();
    ASSERT_LT(travellers.rowwise().sum().minCoeff(), 30);
    ASSERT_GE(travellers.rowwise().sum().maxCoeff(), 30);
    Vector byCar = Vector::Zero(zones * zones);
    for (int cars = 0; cars < 3; ++cars) {
        const Matrix shares = sharesByHand(utilitiesByHand(region, result, cars));
        for (int cell = 0; cell < zones * zones; ++cell) {
            const Eigen::RowVector3d own =
                travellers.row(cell / zones).sum() >= 30 ? travellers.row(cell / zones) : overall;
            byCar[cell] += shares(cell, 3) * own[cars] / own.sum();
        }
    }
    EXPECT_THAT(matrixOf(result, "region_base.omx", "car"), near(toNumbers(byCar.cwiseProduct(demandOf(region)))));
    EXPECT_THAT(transformed(result.findings, [](const Finding& one) { return std::string(one.text); }),
                Contains(AllOf(HasSubstr("“car_ownership”"), HasSubstr("fewer than 30"))));
}

TEST(Region, EveryKindOfModelConservesTripsAndIgnoresTheNumberOfThreads) {
    for (const char* lineup :
         {"models = [{ learner = 'nested_logit', nests = { slow = ['walk', 'bike'] } }]",
          "models = [{ learner = 'mixed_logit', random = { time = 'negative_lognormal' }, draws = 20 }]",
          "models = [{ learner = 'mnl' }, { learner = 'xgboost', max_rounds = 15 }]\nensembles = [{ method = 'average' "
          "}]\nanswers = { model = 'average', refits = 3 }"}) {
        SampleRegion region(800);
        region.set("answers.refits = 3");
        region.set(lineup);
        const Result result = region.run();
        Vector sums = Vector::Zero(zones * zones);
        for (const std::string& mode : modes)
            sums += toVector(matrixOf(result, "region_tram.omx", mode));
        EXPECT_THAT(toNumbers(sums), near(toNumbers(demandOf(region)))) << lineup;
        EXPECT_GT(answerOf(result, "tram", "change")[2], 0) << lineup;
        EXPECT_GT(answerOf(result, "tram", "high")[2], answerOf(result, "tram", "low")[2]) << lineup;
        EXPECT_GT(answerOf(result, "tram", "surplus")[0], 0) << lineup;
        EXPECT_EQ(answerOf(region.run({.pool = JobPool(1)}), "tram", "low"), answerOf(result, "tram", "low")) << lineup;
    }
}

TEST(Region, AChargeCostsNoMoreThanItsAmountTimesTheTripsAndMovesOnlyItsCells) {
    for (const char* coefficients : {"shared", "each"}) {
        SampleRegion region;
        region.study.set("attributes.1.coefficients", coefficients);
        const Result result = region.run();
        const Vector before = toVector(matrixOf(result, "region_base.omx", "car"));
        const Vector after = toVector(matrixOf(result, "region_charge_in_the_centre.omx", "car"));
        const Rows charged = rowsWhere(before.size(), [](int cell) {
            return findName({"28", "29", "36", "37"}, std::to_string(cell % zones + 1)) >= 0;
        });
        EXPECT_EQ(rowsWhere(before.size(), [&](int cell) { return before[cell] != after[cell]; }), charged);
        const double loss = -answerOf(result, "charge in the centre", "surplus")[0];
        EXPECT_LT(loss, 3 * pickRows(before, charged).sum());
        EXPECT_GT(loss, 3 * pickRows(after, charged).sum());
    }
}

TEST(Region, TheDemandMayBeASquareMatrixOrATableInAnyOrder) {
    SampleRegion region;
    const Numbers expected = answerOf(region.run(), "tram", "trips");
    const Vector demand = demandOf(region);
    std::string square = "zone";
    std::string pairs = "from,to,commuters\n";
    for (int to = zones; to > 0; --to)
        square += "," + std::to_string(to);
    for (int from = zones; from > 0; --from) {
        square += "\n" + std::to_string(from);
        for (int to = zones; to > 0; --to) {
            const double trips = demand[(from - 1) * zones + to - 1];
            square += "," + exactNumber(trips);
            for (int half = 0; half < 2 && trips > 0; ++half)
                pairs += joined({std::to_string(from), std::to_string(to), exactNumber(trips / 2)}, ",") + "\n";
        }
    }
    for (const std::string& text : {square, pairs}) {
        region.study.set("region.file", region.folder.write("demand.csv", text).string());
        EXPECT_THAT(answerOf(region.run(), "tram", "trips"), near(expected));
    }
}

TEST(Region, RepeatsJoinsOfTablesDerivedColumnsAndReturnSkims) {
    SampleRegion region;
    region.set("scenarios = []\nregion = { file = 'simulated-demand.omx', set = { car_ownership = 1 } }");
    std::string parking = "zone,fee\n";
    for (int zone = 1; zone <= zones; ++zone)
        parking += std::to_string(zone) + "," + std::to_string(zone % 5) + "\n";
    region.study.set("data.join.1", Value::map({{"file", region.folder.write("parking.csv", parking).string()},
                                                {"on", Value::map({{"destination", "zone"}})}}));
    region.study.set("data.join.2",
                     Value::map({{"file", skimFile},
                                 {"prefix", "back_"},
                                 {"on", Value::map({{"destination", "origin"}, {"origin", "destination"}})}}));
    region.study.set("data.derive",
                     Value::map({{"fee", "fee / 2"}, {"driving", "back_AUTO_COST + fee * car_ownership"}}));
    region.study.set("attributes.1.values.car", "driving");
    const Result result = region.run();

    Matrix utilities = utilitiesByHand(region, result, 1);
    const Numbers costs = region.matrix(skimFile, "AUTO_COST");
    for (int cell = 0; cell < zones * zones; ++cell) {
        const int to = cell % zones;
        utilities(cell, 3) += estimateOf(result, "mnl", "cost").value *
                              (costs[to * zones + cell / zones] + (to + 1) % 5 / 2.0 - costs[cell]);
    }
    EXPECT_THAT(matrixOf(result, "region_base.omx", "car"),
                near(toNumbers(sharesByHand(utilities).col(3).cwiseProduct(demandOf(region)))));
}

TEST(Region, CellsWithoutAnAlternativeAreCounted) {
    SampleRegion region;
    region.set("scenarios = [{ name = 'island', remove = ['walk', 'bike', 'transit', 'car'], where = 'origin == 28 and "
               "destination <= 2' }]");
    const Result result = region.run();
    const double stranded = demandOf(region).segment(Index{27} * zones, 2).sum();
    EXPECT_NEAR(toVector(answerOf(result, "island", "change")).sum(), -stranded, 1e-6);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr(formatShort(stranded) + " trips in 2 cells")));
    EXPECT_TRUE(std::isnan(matrixOf(result, "region_island.omx", "logsum")[std::size_t{27} * zones]));
}

TEST(Region, CalibrationGivesTheTargetsAndLeavesTheEstimates) {
    for (const char* model :
         {"{ learner = 'mnl' }", "{ learner = 'nested_logit', nests = { slow = ['walk', 'bike'] } }",
          "{ learner = 'xgboost', max_rounds = 10 }"}) {
        SampleRegion region(800);
        region.set(std::string("answers.refits = 0\nmodels = [") + model + "]");
        const Result plain = region.run();
        region.set("calibration.shares = { walk = 0, bike = 0.25, transit = 0.15, car = 0.6 }");
        const Result result = region.run();
        EXPECT_THAT(answerOf(result, "base", "share"), near({0, 0.25, 0.15, 0.6}, 1e-8)) << model;
        EXPECT_THAT(result.table("calibration_shifts").table.numbers("modelled_share"),
                    near(answerOf(plain, "base", "share")))
            << model;
        expectSameFits(plain, result);
    }
}

TEST(Region, CalibrationByAColumnShiftsEachValueApart) {
    SampleRegion region;
    region.set(
        R"(calibration = { by = "origin", groups = [{ name = "28", shares = { walk = 0.4, bike = 0.3, transit = 0.2, car = 0.1 } }] })");
    const Numbers shares = region.run().table("region_zones").table.numbers("share");
    region.study.set("calibration", {});
    Numbers expected = region.run().table("region_zones").table.numbers("share");
    std::ranges::copy(Numbers{0.4, 0.3, 0.2, 0.1}, expected.begin() + Index{27} * 4);
    EXPECT_THAT(pick(shares, allRows(Index{zones} * 4)), near(pick(expected, allRows(Index{zones} * 4))));
}

TEST(Region, APivotMovesObservedTripsByTheChangeInUtility) {
    SampleRegion region;
    const Vector demand = demandOf(region);
    const Eigen::RowVector4d observed(0, 0.2, 0.3, 0.5);
    region.folder.write("observed.omx", toOmx(transformed(allRows(4), [&](int j) {
                            return std::pair(modes[j], toNumbers(observed[j] * demand));
                        })));
    region.set("region.pivot.file = 'observed.omx'\nscenarios = [{ name = 'dearer', scale = ['AUTO_COST'], factor = 1, "
               "add = 2 }]");
    const Result result = region.run();
    const double perCost = estimateOf(result, "mnl", "cost").value;
    const auto tripsAt = [&](double coefficient) -> Vector {
        Eigen::RowVector4d odds = observed;
        odds[3] *= std::exp(2 * coefficient);
        return demand.sum() * odds / odds.sum();
    };
    EXPECT_THAT(answerOf(result, "base", "trips"), near(toNumbers(tripsAt(0))));
    EXPECT_THAT(answerOf(result, "dearer", "trips"), near(toNumbers(tripsAt(perCost))));
    EXPECT_NEAR(answerOf(result, "dearer", "surplus")[0],
                demand.sum() * std::log(0.5 + 0.5 * std::exp(2 * perCost)) / -perCost, 1e-4);
    const double slope = (tripsAt(perCost + 1e-6)[3] - tripsAt(perCost - 1e-6)[3]) / 2e-6;
    EXPECT_NEAR(answerOf(result, "dearer", "high")[3] - answerOf(result, "dearer", "change")[3],
                1.959964 * slope * estimateOf(result, "mnl", "cost").robustError, 0.01);
}

TEST(Region, BadInputIsNamedBesideItsField) {
    const auto errorWith = [](const std::string& toml) {
        SampleRegion region(500);
        region.folder.write("wider.csv", "from,to,trips\n1,2,5\n2,1,5\n2,65,3\n");
        region.folder.write("pairs.csv", "from,to\n1,2\n2,1\n");
        region.folder.write("negative.csv", "from,to,trips\n1,2,5\n2,1,-3\n");
        region.folder.write("negative.omx", toOmx({{"trips", {1, 2, -3, 4}}}));
        region.folder.write("partial.omx", toOmx({{"WALK_TIME", region.matrix(skimFile, "WALK_TIME")}}));
        region.study.set("alternatives.0.available", "WALK_TIME < 90");
        region.study.set("data.invalid_rows", "drop");
        region.set(toml);
        return region.error();
    };
    EXPECT_EQ(errorWith(""), "");
    EXPECT_THAT(errorWith("region.file = 'wider.csv'"), AllOf(HasSubstr("region.file:"), HasSubstr("lacks: “65”")));
    EXPECT_THAT(errorWith("region.file = 'negative.csv'"), AllOf(HasSubstr("region.file:"), HasSubstr("line 3")));
    EXPECT_THAT(errorWith("region.file = 'negative.omx'"),
                AllOf(HasSubstr("region.file:"), HasSubstr("-3 from zone 2 to zone 1")));
    EXPECT_THAT(errorWith("region.file = 'pairs.csv'"), HasSubstr("pairs.csv has no numbers that could be the trips"));
    EXPECT_THAT(errorWith("region.file = 'absent.omx'"), HasSubstr("region.file:"));
    EXPECT_THAT(errorWith("region.file = 'simulated-town-skims.omx'"), HasSubstr("region.matrix:"));
    EXPECT_THAT(errorWith("region = { file = 'simulated-demand.omx', set = { car_ownership = 'many' } }"),
                HasSubstr("region.set:"));
    EXPECT_THAT(errorWith("region.pivot.file = 'partial.omx'"),
                AllOf(HasSubstr("region.pivot.file:"), HasSubstr("“walk”")));
    EXPECT_THAT(errorWith("calibration.shares = { walk = 0.1, bike = 0.1, transit = 0.1, car = 0.6 }"),
                AllOf(HasSubstr("calibration.shares:"), HasSubstr("sum to 0.9")));
    EXPECT_THAT(errorWith("calibration.shares = { walk = 0.4, car = 0.6 }"), HasSubstr("“bike”"));
    EXPECT_THAT(errorWith("calibration.shares = { walk = 0.97, bike = 0.01, transit = 0.01, car = 0.01 }"),
                AllOf(HasSubstr("calibration.shares:"), HasSubstr("“walk” cannot be reached")));
    EXPECT_THAT(errorWith("scenarios = [{ name = 'x', files = { 'simulated-town-skims.omx' = 'partial.omx' } }]"),
                AllOf(HasSubstr("scenarios.0:"), HasSubstr("partial.omx lacks “AUTO_COST”")));
    EXPECT_THAT(errorWith("scenarios = [{ name = 'Base' }]"), HasSubstr("name of its own"));
}

TEST(Region, ItsFilesAreExportedAlsoFromAProjectWhoseSourcesAreGone) {
    const ScratchFolder kept;
    Numbers expected;
    {
        const SampleRegion region(500);
        const auto store = std::make_shared<FileStore>();
        const ProjectRun run = runAndKeep(region.study, *store, {}, {});
        expected = matrixOf(*run.result, "region_tram.omx", "transit");
        saveProject({.store = store, .studies = {{.study = region.study, .imports = run.imports, .runs = {run}}}},
                    ProjectLock(kept.path() / "town.wayfold"));
    }
    const Project project = loadProject(kept.path() / "town.wayfold");
    const ProjectStudy& stored = project.studies.front();
    exportCsv(*stored.runs.front().result, kept.path() / "out");
    const OmxFile file(readFile(kept.path() / "out" / "region_tram.omx"), "tram", {});
    EXPECT_EQ(file.rows("transit", 0, zones), expected);
    EXPECT_THAT(readLayer(kept.path() / "out" / "zones.gpkg", {}, Progress()).table.names(),
                AllOf(Contains("change:tram:transit"), Contains("accessibility:base")));
    EXPECT_EQ(
        matrixOf(*runAndKeep(stored.study, *project.store, stored.imports, {}).result, "region_tram.omx", "transit"),
        expected);
}

TEST_F(Reference, ExampvilleGivesTheTripsOfEachScenario) {
    Study study = loadStudy(referenceFolder() / "studies/region/exampville.toml");
    const Result result = runStudy(study);
    const auto expectTrips = [](const Result& of, const std::string& scenario, const Numbers& expected) {
        const Vector ratios = toVector(answerOf(of, scenario, "trips")).cwiseQuotient(toVector(expected));
        EXPECT_THAT(toNumbers(ratios), near(Numbers(5, 1), 1e-4)) << scenario;
    };
    EXPECT_NEAR(result.model("mnl").summary.likelihood.atEstimate, -3682.999, 0.001);
    EXPECT_EQ(result.fact("region_trips"), 159'280);
    expectTrips(result, "base", {127'610.0, 17'148.8, 4'041.9, 1'496.4, 8'982.9});
    expectTrips(result, "faster transit", {126'496.4, 16'993.6, 4'027.1, 1'481.8, 10'281.2});
    expectTrips(result, "charge", {126'268.0, 18'029.0, 4'304.5, 1'686.6, 8'992.0});
    EXPECT_NEAR(answerOf(result, "faster transit", "surplus")[0], 9'639, 0.9);
    EXPECT_NEAR(answerOf(result, "charge", "surplus")[0], -39'550, 3.9);
    EXPECT_EQ(OmxFile(result.files.front().bytes(), "base", {}).lookup(), "TAZ_ID");
    study.set("calibration.shares",
              Value::map({{"drive", 0.7}, {"shared", 0.12}, {"walk", 0.04}, {"bike", 0.04}, {"transit", 0.1}}));
    expectTrips(runStudy(study), "faster transit", {108'310.3, 18'556.0, 6'304.5, 6'194.3, 19'914.8});
}

} // namespace

} // namespace wayfold::test
