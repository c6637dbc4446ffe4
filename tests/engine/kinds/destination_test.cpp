#include "engine/core/random.h"
#include "engine/kinds/choice/keys.h"
#include "engine/learn/linear_algebra.h"
#include "engine/project/file_store.h"
#include "engine/project/project.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/sources/omx_writer.h"
#include "engine/table/csv_writer.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/region_support.h"

#include <cmath>

namespace wayfold::test {
namespace {

/// Trips among 12 zones on a line, of which the last has no size. V = −0.4 km + 0.15 km × cars + 0.8 ln(shops + e⁻¹
/// jobs).
class LineOfZones {
public:
    static constexpr int zones = 12;
    static double kmBetween(int from, int to) { return 0.5 + std::abs(from - to); }
    static double shopsOf(int zone) { return zone == zones - 1 ? 0 : 5 + 37 * zone % 50; }
    static double jobsOf(int zone) { return zone == zones - 1 ? 0 : 53 * zone % 170; }

    /// `point` has the two β, θ and γ.
    static Vector chances(const Vector& point, int origin, double cars) {
        Vector odds(zones);
        for (int zone = 0; zone < zones; ++zone)
            odds[zone] = std::exp((point[0] + point[1] * cars) * kmBetween(origin, zone)) *
                         std::pow(shopsOf(zone) + std::exp(point[3]) * jobsOf(zone), point[2]);
        return odds / odds.sum();
    }

    explicit LineOfZones(int count = 3000) {
        Random random(1);
        TableBuilder table({"home", "end", "cars", "mode"});
        for (int trip = 0; trip < count; ++trip) {
            const int origin = random.below(zones - 2);
            const int cars = random.below(3);
            Index end = 0;
            chances(truth, origin, cars)
                .unaryExpr([&](double p) { return std::log(p) + random.gumbel(); })
                .eval()
                .maxCoeff(&end);
            const bool walks =
                2 - 0.7 * kmBetween(origin, static_cast<int>(end)) - 0.5 * cars + random.gumbel() > random.gumbel();
            table.add({origin + 1, static_cast<int>(end) + 1, cars, walks ? "walk" : "drive"});
        }
        trips = table.finish();
        TableBuilder landUse({"zone", "shops", "jobs", "made"});
        TableBuilder pairs({"origin", "destination", "km"});
        Numbers km;
        for (int zone = 0; zone < zones; ++zone) {
            landUse.add({zone + 1, shopsOf(zone), jobsOf(zone), 100 * (zone + 1)});
            for (int to = 0; to < zones; ++to)
                pairs.add({zone + 1, to + 1, km.emplace_back(kmBetween(zone, to))});
        }
        folder.write("trips.csv", toCsv(trips));
        folder.write("land.csv", toCsv(landUse.finish()));
        folder.write("pairs.csv", toCsv(pairs.finish()));
        folder.write("skims.omx", toOmx({{"km", km}}));
        folder.write("modes.toml", R"(kind = "choice"
            alternatives = [{ name = "drive" }, { name = "walk" }]
            attributes = [{ name = "km", values = { walk = "km" } }]
            traits = [{ name = "cars", value = "cars" }]
            models = [{ learner = "mnl" }]
            split.test = 0
            choice = { chosen = "mode", origin = "home", destination = "end" }
            data = { files = ["trips.csv"], join = [{ file = "skims.omx", on = { home = "origin", end = "destination" } }] })");
        study = parseStudy(R"(kind = "choice"
            attributes = [{ name = "distance", values = "km" }, { name = "with cars", values = "km * cars" }]
            models = [{ learner = "mnl" }]
            split.test = 0
            data.files = ["trips.csv"]
            choice = { layout = "destinations", origin = "home", chosen = "end" }
            [destinations]
            file = "land.csv"
            id = "zone"
            skims = [{ file = "skims.omx" }]
            size = [{ name = "shops", value = "shops" }, { name = "jobs", value = "jobs" }])",
                           folder.path());
    }

    double logLikelihood(const Vector& point) const {
        double sum = 0;
        for (int trip = 0; trip < trips.rowCount(); ++trip) {
            const auto zoneIn = [&](const char* column) {
                return static_cast<int>(trips.column(column).numbers()[trip]) - 1;
            };
            sum += std::log(chances(point, zoneIn("home"), trips.column("cars").numbers()[trip])[zoneIn("end")]);
        }
        return sum;
    }

    Result run(const RunContext& context = {}) const { return runStudy(study, context); }
    std::string error() const {
        return errorOf([&] { run(); });
    }
    void produce() {
        study.set("destinations.productions", Value::map({{"file", "land.csv"}, {"zone", "zone"}, {"value", "made"}}));
    }

    Vector truth = toVector({-0.4, 0.15, 0.8, -1});
    ScratchFolder folder;
    Table trips;
    Study study;
};

Vector pointOf(const Result& result) {
    return toVector(transformed(result.model("mnl").summary.estimates, &Estimate::value));
}

/// Destinations × origins.
Matrix tripsOf(const Result& result, const std::string& file = "destinations_demand.omx",
               const std::string& name = "trips") {
    return toVector(matrixOf(result, file, name)).reshaped(LineOfZones::zones, LineOfZones::zones);
}

TEST(Destinations, TheEstimateMaximisesTheLikelihoodByHandAndItsErrorsAreThoseOfItsCurvature) {
    const LineOfZones line;
    const Result result = line.run();
    const Vector point = pointOf(result);
    const FitSummary& summary = result.model("mnl").summary;
    EXPECT_NEAR(summary.likelihood.atEstimate, line.logLikelihood(point), 1e-6);
    EXPECT_NEAR(summary.likelihood.atZero, -3000 * std::log(11), 1e-6);
    EXPECT_NEAR(result.score("mnl", "train", "all", "log_likelihood"), line.logLikelihood(point), 1e-6);
    const Matrix steps = 1e-3 * Matrix::Identity(4, 4);
    Matrix curvature(4, 4);
    for (int k = 0; k < 4; ++k)
        for (int l = 0; l < 4; ++l)
            curvature(k, l) = (line.logLikelihood(point + steps.col(k) - steps.col(l)) +
                               line.logLikelihood(point - steps.col(k) + steps.col(l)) -
                               line.logLikelihood(point + steps.col(k) + steps.col(l)) -
                               line.logLikelihood(point - steps.col(k) - steps.col(l))) /
                              4e-6;
    const Vector errors = inverseSymmetric(curvature).diagonal().cwiseSqrt();
    for (int k = 0; k < 4; ++k) {
        EXPECT_NEAR(summary.estimates[k].standardError, errors[k], 1e-3 * errors[k]);
        EXPECT_NEAR(summary.estimates[k].robustError, errors[k], 0.1 * errors[k]);
        EXPECT_NEAR(point[k], line.truth[k], 3 * errors[k]);
        EXPECT_LT(line.logLikelihood(point + steps.col(k)), line.logLikelihood(point));
        EXPECT_LT(line.logLikelihood(point - steps.col(k)), line.logLikelihood(point));
    }
}

TEST(Destinations, NeitherTheFormOfAFormulaNorThatOfTheSkimsNorTheThreadsMatter) {
    LineOfZones line;
    const Vector expected = pointOf(line.run({.pool = JobPool(1)}));
    EXPECT_EQ(pointOf(line.run({.pool = JobPool(3)})), expected);
    line.study.set("attributes.1.values", "max(cars * km, 0)");
    line.study.set("destinations.skims.0.file", "pairs.csv");
    EXPECT_LT((pointOf(line.run()) - expected).norm(), 1e-4);
    line.study.set("attributes.1.values", "(cars * 4) * km / (2 + 2)");
    EXPECT_LT((pointOf(line.run()) - expected).norm(), 1e-4);
}

TEST(Destinations, TheSinglePrecisionOfLargeStudiesGivesTheSameEstimate) {
    LineOfZones line(11'000);
    line.study.set("destinations.skims.0.file", "pairs.csv");
    const Result small = line.run();
    std::string landUse = readFile(line.folder.path() / "land.csv");
    for (int zone = 13; zone <= 1900; ++zone)
        landUse += std::to_string(zone) + ",0,0,0\r\n";
    line.folder.write("land.csv", landUse);
    const FitSummary large = line.run().model("mnl").summary;
    EXPECT_NEAR(large.likelihood.atEstimate, small.model("mnl").summary.likelihood.atEstimate, 0.01);
    for (const Estimate& estimate : large.estimates) {
        const Estimate& exact = estimateOf(small, "mnl", estimate.parameter);
        EXPECT_NEAR(estimate.value, exact.value, 0.02 * exact.standardError);
        EXPECT_NEAR(estimate.standardError, exact.standardError, 0.02 * exact.standardError);
    }
}

TEST(Destinations, ASizeWhoseWeightIsFarFromTheStartOrHardlyKnownIsFound) {
    LineOfZones line(4000);
    const Vector expected = pointOf(line.run());
    // No path leads to this zone, but it sets the start.
    line.folder.write("land.csv", readFile(line.folder.path() / "land.csv") + "13,0,9000000,0\r\n");
    EXPECT_LT((pointOf(line.run()) - expected).norm(), 1e-3);
    line.study.set("destinations.size.2", Value::map({{"name", "noise"}, {"value", "(zone % 2) * (shops > 0)"}}));
    line.study.set("split.test", 0.2);
    for (int seed = 1; seed <= 20; ++seed) {
        line.study.set("seed", seed);
        const Result result = line.run();
        EXPECT_LE(result.model("mnl").summary.ending, Ending::OnBound) << seed;
        EXPECT_NEAR(estimateOf(result, "mnl", "distance").value, -0.4, 0.04) << seed;
    }
}

TEST(Destinations, AFormulaIsWrittenBackWithItsMeaning) {
    const Table table = tableOf("a,b c,t\n1,2,x\n-3,0.5,it's\n");
    for (const char* formula : {"-a ^ 2 - (a - `b c`) / 3e-2", "if(not a in (1, 2) or t == 'it''s', min(a, 4), 7 % 4)"})
        EXPECT_EQ(evaluateNumbers(formulaOf(parseExpression(formula)), table), evaluateNumbers(formula, table));
}

TEST(Destinations, SampledZonesGiveTheEstimateWithinItsErrors) {
    LineOfZones line(6000);
    const Vector whole = pointOf(line.run());
    line.study.set("destinations.sample", 4);
    const Result sampled = line.run();
    for (int k = 0; const Estimate& estimate : sampled.model("mnl").summary.estimates)
        EXPECT_NEAR(estimate.value, whole[k++], 2 * estimate.standardError);
    EXPECT_NEAR(sampled.score("mnl", "train", "all", "log_likelihood"), line.logLikelihood(pointOf(sampled)), 1e-6);
}

TEST(Destinations, TheMatrixDistributesTheProductionsAndIsBalancedOnRequest) {
    LineOfZones line;
    line.produce();
    const Result result = line.run();
    const Matrix free = tripsOf(result);
    Vector first = Vector::Zero(LineOfZones::zones);
    for (const int trip : rowsWhere(3000, [&](int row) { return line.trips.column("home").numbers()[row] == 1; }))
        first += LineOfZones::chances(pointOf(result), 0, line.trips.column("cars").numbers()[trip]);
    EXPECT_LT((free.col(0) - 100 * first / first.sum()).norm(), 1e-8);
    EXPECT_THAT(toNumbers(free.colwise().sum()), Pointwise(DoubleNear(1e-8), evenSteps(100, 1200, 12)));
    EXPECT_EQ(free.row(11).sum(), 0);

    line.study.set("destinations.attractions", "shops");
    const Matrix balanced = tripsOf(line.run());
    const Vector shops = toVector(transformed(allRows(12), LineOfZones::shopsOf));
    EXPECT_LT((balanced.rowwise().sum() - 7800 * shops / shops.sum()).norm(), 1e-3);
    EXPECT_LT((balanced - free).colwise().sum().norm(), 1e-8);
    line.study.set("destinations.attractions", "made");
    EXPECT_THAT(line.run().warnings(), Contains(HasSubstr("cannot be balanced")));
}

TEST(Destinations, LogsumsAndModesAreThoseOfTheModeChoiceStudy) {
    LineOfZones line;
    const Result ofModes = runStudy(loadStudy(line.folder.path() / "modes.toml"));
    const auto spelled = [&](const char* name) {
        return "(" + exactNumber(estimateOf(ofModes, "mnl", name).value) + ")";
    };
    const std::string walking =
        "exp(" + spelled("asc:walk") + " + " + spelled("km") + " * km + " + spelled("cars:walk") + " * cars)";
    line.study.set("attributes.1", Value::map({{"name", "logsum"}, {"values", "log(1 + " + walking + ")"}}));
    const Vector byHand = pointOf(line.run());
    line.study.set("attributes.1", {});
    line.study.set("destinations.logsum", "modes.toml");
    const Result result = line.run();
    EXPECT_LT((pointOf(result) - byHand).norm(), 1e-3);
    const Matrix walks = tripsOf(result, "destinations_by_mode.omx", "walk");
    EXPECT_LT((walks + tripsOf(result, "destinations_by_mode.omx", "drive") - tripsOf(result)).norm(), 1e-8);
    const auto observed = std::ranges::count(textsOf(line.trips.column("mode")), "walk");
    EXPECT_NEAR(walks.sum(), static_cast<double>(observed), 40);
}

TEST(Destinations, TheMatrixIsTheDemandOfAModeChoiceStudy) {
    LineOfZones line;
    line.produce();
    line.folder.write("demand.omx", line.run().files.front().bytes());
    Study modes = loadStudy(line.folder.path() / "modes.toml");
    modes.set("region.file", "demand.omx");
    EXPECT_NEAR(toVector(answerOf(runStudy(modes), "base", "trips")).sum(), 7800, 1e-6);
}

TEST(Destinations, AProjectPredictsWithoutItsFilesAndThoseOfTheModeChoiceStudy) {
    LineOfZones line(600);
    line.study.set("destinations.logsum", "modes.toml");
    const ScratchFolder elsewhere;
    const Path fresh = elsewhere.write("new.csv", "home,cars\n" + line.trips.column("home").text(0) + "," +
                                                      line.trips.column("cars").text(0) + "\n99,1\n");
    const FileStore store;
    const FileCopies copies = store.copiesOf(store.import(line.study, {}, Progress()));
    const Result result = line.run();
    std::filesystem::remove_all(line.folder.path());
    const Prediction prediction = predictNewData(result, {fresh}, {.copies = copies});
    EXPECT_THAT(prediction.table.numbers("mnl:expected_length"),
                ElementsAre(DoubleNear(result.table("predictions").table.numbers("mnl:expected_length")[0], 1e-12)));
    EXPECT_THAT(messagesOf(prediction.health), Contains(HasSubstr("the origin “99”")));
}

TEST(Destinations, TestTripsTakeNoPartInTheFitOrInTheBaselines) {
    LineOfZones line;
    line.study.set("split.test", "cars == 2 and home > 5");
    const Result tested = line.run();
    line.study.set("split.test", 0);
    line.study.set("data.keep", "not (cars == 2 and home > 5)");
    const Result without = line.run();
    for (const char* model : {"mnl", "observed_shares", "observed_flows"})
        EXPECT_NEAR(tested.score(model, "train", "all", "log_likelihood"),
                    without.score(model, "train", "all", "log_likelihood"), 1e-4);
    EXPECT_GT(tested.score("mnl", "test", "all", "log_likelihood"),
              tested.score("observed_shares", "test", "all", "log_likelihood"));
}

TEST(Destinations, FaultsAreNamed) {
    LineOfZones line(300);
    const Study sound = line.study;
    const auto errorWith = [&](const char* key, const Value& value) {
        line.study = sound;
        line.study.set(key, value);
        return line.error();
    };
    EXPECT_THAT(errorWith("attributes.0.values", "log(km - 0.5)"), HasSubstr("may need an offset"));
    EXPECT_THAT(errorWith("split.repeats", 3), HasSubstr("no use for “split.repeats”"));
    EXPECT_THAT(errorWith("bands", settingsOf(DistanceBands::published())), HasSubstr("no use for “bands”"));
    EXPECT_THAT(errorWith("attributes.0.values", "kms"), HasSubstr("The nearest name is “km”"));
    EXPECT_THAT(errorWith("attributes.0.form", "curve"), HasSubstr("linear or logarithmic"));
    EXPECT_THAT(errorWith("destinations.size.0.value", "shops - 10"), HasSubstr("cannot be negative"));
    EXPECT_THAT(errorWith("destinations.size", Value::list({Value::map({{"value", "jobs"}})})),
                HasSubstr("has no size"));
    EXPECT_THAT(errorWith("destinations.id", "made"), HasSubstr("is missing"));
    EXPECT_THAT(errorWith("destinations.logsum", "land.csv"), HasSubstr("land.csv"));
    EXPECT_THAT(errorWith("models.0.learner", "xgboost"), HasSubstr("Remove “XGBoost”"));
    line.folder.write("twice.csv", "origin,destination,km\n1,2,1\n2,1,1\n1,2,5\n");
    EXPECT_THAT(errorWith("destinations.skims.0.file", "twice.csv"), HasSubstr("several rows from zone 1 to zone 2"));
    line.folder.write("blank.csv", readFile(line.folder.path() / "land.csv") + "13,,5,0\r\n");
    EXPECT_EQ(errorWith("destinations.file", "blank.csv"), "no error");
    EXPECT_THAT(line.run().warnings(), Contains(HasSubstr("“shops” is missing in the zones “13”")));
    EXPECT_EQ(errorWith("attributes.1.values", "cars"), "no error");
    EXPECT_THAT(line.run().warnings(), Contains(HasSubstr("“with cars” cannot be estimated")));
}

TEST_F(Reference, ExampvillesDestinationsAreThoseOfLarchAlsoFromSampledZones) {
    Study study = loadStudy(referenceFolder() / "studies/region/destinations.toml");
    const Result result = runStudy(study);
    EXPECT_NEAR(result.model("mnl").summary.likelihood.atEstimate, -70650.076, 0.002);
    EXPECT_THAT(toNumbers(pointOf(result)), ElementsAre(DoubleNear(-0.3347, 1e-4), DoubleNear(0.6764, 1e-4),
                                                        DoubleNear(1.245, 0.005), DoubleNear(-1.089, 0.002)));
    EXPECT_NEAR(estimateOf(result, "mnl", "theta").standardError, 0.0090, 5e-5);
    EXPECT_NEAR(estimateOf(result, "mnl", "distance").standardError, 0.0038, 5e-5);
    study.set("destinations.sample", 20);
    const Result sampled = runStudy(study);
    for (const Estimate& estimate : sampled.model("mnl").summary.estimates)
        EXPECT_NEAR(estimate.value, estimateOf(result, "mnl", estimate.parameter).value, estimate.standardError);
}

TEST_F(Reference, ExampvillesWorkToursWithLogsumsAreThoseOfLarch) {
    const ScratchFolder folder;
    const Value persons = Value::map(
        {{"file", "../../data/region/exampville/persons.csv.gz"}, {"on", Value::map({{"PERSONID", "PERSONID"}})}});
    Study modes = loadStudy(referenceFolder() / "studies/region/exampville.toml");
    modes.set("data.join.2", persons);
    modes.set("alternatives.0.available", "AGE >= 16");
    modes.set("traits.0", Value::map({{"name", "income"}, {"value", "log(INCOME)"}}));
    modes.set("models.0", parseStudy(R"(kind = "choice"
        models = [{ learner = "nested_logit", nests = { motor = ["car", "transit"], car = ["drive", "shared"], unpowered = ["walk", "bike"] } }])")
                              .get("models.0"));
    saveStudy(modes, folder.path() / "modes.toml");
    Study study = loadStudy(referenceFolder() / "studies/region/destinations.toml");
    study.set("data.join.1", persons);
    study.set("data.keep", "TOURPURP == 1");
    study.set("destinations.logsum", (folder.path() / "modes.toml").string());
    const Result result = runStudy(study);
    EXPECT_THAT(result.table("trips_by_mode").caption, HasSubstr("3,493.04"));
    EXPECT_NEAR(result.model("mnl").summary.likelihood.atEstimate, -25157.727, 0.5);
    EXPECT_NEAR(estimateOf(result, "mnl", "logsum").value, 1.02, 0.01);
    EXPECT_NEAR(estimateOf(result, "mnl", "theta").value, 0.749, 0.002);
}

} // namespace
} // namespace wayfold::test
