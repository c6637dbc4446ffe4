#include "engine/combine/reconciliation.h"
#include "engine/core/random.h"
#include "engine/forecast/backtests.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/choice_support.h"
#include "tests/support/forecast_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

namespace wayfold::test {
namespace {

using testing::Each;
using testing::Ge;
using testing::Gt;
using testing::Lt;

TEST(Horizons, EachScoresAsAStudyOfItAloneDoes) {
    SampleStudy sample = countedCity(70);
    sample.study.set("split.embargo", false);
    sample.study.set("demand.horizon", 8);
    const Result alone = run(sample);
    sample.study.set("demand.horizon", Value::list({8, 1}));
    const Result both = run(sample);
    for (const char* model : {"persistence", "xgboost", "recommended"})
        EXPECT_DOUBLE_EQ(both.score(model, "test", "horizon:8", "wape"), alone.score(model, "test", "all", "wape"))
            << model;
    EXPECT_LT(both.score("recommended", "test", "horizon:1", "wape"),
              both.score("recommended", "test", "horizon:8", "wape"));
    EXPECT_LT(both.score("recommended", "test", "horizon:1", "half_width"),
              both.score("recommended", "test", "horizon:8", "half_width"));
    for (const char* segment : {"horizon:1", "horizon:8"})
        EXPECT_NEAR(both.score("recommended", "test", segment, "coverage"), 0.9, 0.05);
    EXPECT_EQ(both.table("horizons").table.rowCount(), 2 * std::ssize(both.models));

    sample.study.set("demand.horizon", Value::list());
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("or a list of them"));
}

TEST(Outlook, HoldsWhatComesNextAlsoPastTheHorizon) {
    // The same city, cut off at one day after another.
    const SampleStudy whole = countedCity(80);
    Numbers held;
    for (int days = 68; days < 80; ++days) {
        const Table future = run(countedCity(days)).table("forecast").table;
        ASSERT_EQ(future.rowCount(), 48);
        EXPECT_THAT(future.numbers("low"), Each(Ge(0)));
        const Numbers actual = whole.table.numbers("count");
        for (int row = 0; row < 48; ++row) {
            ASSERT_EQ(future.column("time").text(row), whole.table.column("time").text(48 * days + row));
            held.push_back(future.numbers("low")[row] <= actual[48 * days + row] &&
                           actual[48 * days + row] <= future.numbers("high")[row]);
        }
    }
    EXPECT_THAT(mean(held), AllOf(Gt(0.83), Lt(0.98)));
}

/// Runs the sample, stores it, and predicts its rows from `firstDay` on with the stored models.
void expectItsOwnForecasts(const SampleStudy& sample, const std::string& column, const std::string& firstDay) {
    const ScratchFolder folder;
    Project project;
    addRun(project, sample, folder.path());
    saveProject(project, ProjectLock(folder.path() / "stored.wayfold"));
    const Project stored = loadProject(folder.path() / "stored.wayfold");
    const ProjectRun& kept = stored.findRun({});
    const Result& result = *kept.result;

    const Column& times = sample.table.column(column);
    const Table later =
        sample.table.select(rowsWhere(times.size(), [&](int row) { return times.text(row) >= firstDay; }));
    const Table predicted = predictNewData(result, {folder.write("later.csv", toCsv(later))},
                                           {.copies = stored.store->copiesOf(kept.imports)})
                                .table;
    for (const FittedEntry& model : result.models)
        EXPECT_LT(largestGap(result, predicted, model.name, model.name), 1e-6) << model.name;
    EXPECT_LT(largestGap(result, predicted, result.recommended, "forecast"), 1e-6);
    EXPECT_LT(largestGap(result, predicted, result.recommended + ":low", "low"), 1e-6);
    EXPECT_LT(largestGap(result, predicted, result.recommended + ":high", "high"), 1e-6);
}

TEST(PredictingTheTestPeriod, GivesTheRunsOwnForecastsOfZones) {
    SampleStudy sample = countedCity(60);
    sample.study.set("demand.horizon", Value::list({1, 4}));
    sample.study.set("calendar.country", "US");
    expectItsOwnForecasts(sample, "time", sample.study.get("split.test_from").text());
}

TEST(PredictingTheTestPeriod, GivesTheRunsOwnForecastsOfSpeeds) {
    for (const bool everyStep : {false, true}) {
        SampleStudy sample = noiseStudy("speed", 1, 1);
        sample.study.set("data.files", Value::list({sample.file}));
        sample.study.set("speed.horizon", Value::list({1, 3}));
        sample.study.set("speed.every_step", everyStep);
        sample.study.set("intervals", {});
        sample.study.set("ensembles.0", Value::map({{"name", "recommended"}, {"method", "following"}}));
        expectItsOwnForecasts(sample, "time", "2024-01-31");
    }
}

TEST(PredictingTheTestPeriod, GivesTheRunsOwnForecastsOfDelays) {
    SampleStudy sample = noiseStudy("delay", 1, 1);
    sample.study.set("data.files", Value::list({sample.file}));
    sample.study.set("delay.features", "live");
    sample.study.set("calendar.country", "GB");
    sample.study.set("intervals", {});
    expectItsOwnForecasts(sample, "date_of_service", "2024-01-31");
}

TEST(ChangeOfLevel, IsFollowedDownAndUpAndWarnedOf) {
    for (const double factor : {0.04, 3.0}) {
        SampleStudy sample = countedCity(84, [factor](int day) { return day >= 60 ? factor : 1; });
        sample.study.set("split", Value::map({{"validation_from", "2024-02-15"}, {"test_from", "2024-03-04"}}));
        const Result following = run(sample);
        const double error = following.score("recommended", "test", "all", "wape");
        EXPECT_LT(error, 0.7 * following.score("persistence", "test", "all", "wape")) << factor;
        EXPECT_THAT(following.warnings(), Contains(HasSubstr("outside what the models have seen")));
        sample.study.set("demand.follow_level", false);
        EXPECT_LT(following.score("xgboost", "test", "all", "wape"),
                  run(sample).score("xgboost", "test", "all", "wape"))
            << factor;
    }
    EXPECT_THAT(run(countedCity(84)).warnings(), Not(Contains(HasSubstr("outside what the models have seen"))));
}

TEST(CountLoss, ForecastsTheMeanOfSparseCounts) {
    SampleStudy sample = countedCity(84, [](int /*day*/) { return 0.004; });
    sample.study.set("models.2.loss", "poisson");
    const Table predictions = run(sample).table("predictions").table;
    EXPECT_NEAR(mean(predictions.numbers("xgboost")) / mean(predictions.numbers("actual")), 1, 0.1);
    EXPECT_LT(mean(predictions.numbers("actual")), 0.6);
}

TEST(Backtests, MoveBackByATestPeriodAndSeeNothingLater) {
    const Numbers days = toNumbers(secondsPerDay * Vector::LinSpaced(20, 0, 19));
    const std::vector<Split> splits = splitsInTime(days, {.validation = 0.1, .test = 0.15, .origins = 3});
    EXPECT_THAT(rowsOf(splits[2], Sample::Test), ElementsAre(11, 12, 13));
    EXPECT_THAT(rowsOf(splits[2], Sample::Validation), ElementsAre(9, 10));
    EXPECT_EQ(rowsOf(splits[2], Sample::Unused).size(), 6);
    EXPECT_THAT(errorOf([&] { splitsInTime(days, {.origins = 30}); }), HasSubstr("origins at most"));

    for (const std::string kind : {"zones", "speed", "delay"}) {
        const auto resultWith = [&](double testNoise) {
            SampleStudy sample = noiseStudy(kind, 1, 1, testNoise);
            sample.study.set("split.origins", 3);
            return run(sample);
        };
        const Result result = resultWith(0);
        const Numbers errors = result.table("origins").table.numbers("error:xgboost");
        const Numbers changed = resultWith(9).table("origins").table.numbers("error:xgboost");
        EXPECT_THAT(changed, ElementsAre(errors.at(0), errors.at(1), Gt(errors.at(2)))) << kind;
        EXPECT_EQ(result.table("rank_tests").table.column("blocks").text(0), "origins");
        EXPECT_EQ(result.table("rank_tests").table.numbers("n_blocks").front(), 3);
    }
}

TEST(Reconciliation, SharesAGapByTheVariances) {
    const Reconciliation rule(Matrix::Ones(1, 2), toVector({1, 3}), toVector({4}));
    EXPECT_THAT(toNumbers(rule.zonesFrom(toVector({10, 20}).transpose(), Matrix::Constant(1, 1, 38)).transpose()),
                Pointwise(DoubleNear(1e-9), Numbers{11, 23}));
}

TEST(AddingUp, ZonesSumToTheirDistrictsAndToTheTotal) {
    SampleStudy sample = smallCity();
    sample.study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    sample.study.set("ensembles", {});
    sample.study.set("scales", Value::list({Value::map({{"name", "Districts"}, {"column", "district"}})}));
    sample.study.set("demand.add_up", true);
    sample.study.set("demand.forecast_steps", 3);
    const Result result = runFromFiles(sample);
    const Table& table = result.table("forecast_scales").table;
    std::map<std::string, double> sums;
    for (int row = 0; row < table.rowCount(); ++row)
        if (table.column("time").text(row) == table.column("time").text(2))
            sums[table.column("scale").text(row)] += table.numbers("forecast")[row];
    EXPECT_GT(sums["Total"], 0);
    EXPECT_NEAR(sums["Zones"], sums["Total"], 1e-6);
    EXPECT_NEAR(sums["Districts"], sums["Total"], 1e-6);
    EXPECT_THAT(textsOf(result.table("adding_up").table.column("scale")), ElementsAre("Zones", "Districts", "Total"));
    EXPECT_NEAR(result.table("adding_up").table.numbers("wape_separate")[0],
                result.score("ridge", "test", "all", "wape"), 1e-9);
}

/// Nine stations along a road, each of which takes on the speed that its two neighbours just had.
SampleStudy spreadingSpeeds() {
    Random random(2);
    TableBuilder rows({"time", "station", "speed"});
    Vector departures = Vector::Zero(11);
    for (int step = 0; step < 5 * 288; ++step) {
        const Vector before = departures;
        for (int station = 1; station <= 9; ++station) {
            departures[station] = 0.48 * (before[station - 1] + before[station + 1]) + 4 * random.normal();
            rows.add({isoMinute(dateOf(2024, 1, 1) + 300 * step), station, 80 + departures[station]});
        }
    }
    return {"speeds.csv", rows.finish(), parseStudy(R"(kind = "speed"
        speed = { time = "time", station = "station", speed = "speed", inputs = [], neighbours = 1 })")};
}

TEST(GraphNetworks, ForecastSpeedsBetterWithTheRoadsLinks) {
    SampleStudy sample = spreadingSpeeds();
    const auto network = [](const char* learner) {
        return Value::map(
            {{"learner", learner}, {"hidden", Value::list({8})}, {"window", 3}, {"batch", 16}, {"max_epochs", 25}});
    };
    sample.study.set("models", Value::list({network("gcn_lstm"), network("lstm")}));
    sample.study.set("ensembles", {});
    const Result result = run(sample);
    EXPECT_LT(result.score("gcn_lstm", "test", "all", "rmse"), 0.95 * result.score("lstm", "test", "all", "rmse"));
    EXPECT_LT(result.score("gcn_lstm", "test", "all", "rmse"),
              0.9 * result.score("persistence", "test", "all", "rmse"));
    const Table& future = result.table("forecast").table;
    EXPECT_EQ(future.rowCount(), 9);
    EXPECT_LT(future.numbers("low").front(), future.numbers("high").front());
}

TEST_F(Reference, ManhattanInTheSpringOf2020HasItsBaselineAndItsWarning) {
    Study study = loadStudy(referenceFolder() / "studies" / "manhattan-spring.toml");
    study.set("preset", {});
    study.set("models", Value::list({Value::map({{"learner", "persistence"}})}));
    study.set("residuals.features", "raw");
    const Result result = runStudy(study);
    EXPECT_NEAR(result.score("persistence", "test", "all", "wape"), 0.384, 5e-4);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("outside what the models have seen")));
}

} // namespace
} // namespace wayfold::test
