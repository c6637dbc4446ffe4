#include "engine/core/fit_cache.h"
#include "engine/kinds/speed/rows/station_checks.h"
#include "engine/kinds/speed/sample.h"
#include "engine/learn/search/searched_model.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

#include <algorithm>
#include <tuple>

namespace wayfold::test {
namespace {

SampleStudy smallRoad() {
    SampleStudy sample = speedSample(7);
    sample.study.set("split", {});
    sample.study.set("search", Value::map({{"learners", Value::list({"ls_svm", "rbf_network"})},
                                           {"objectives", Value::list({"rmse", "max_ae"})},
                                           {"samples_per_round", 140},
                                           {"max_samples", 300}}));
    sample.study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    return sample;
}

TEST(SpeedStudy, NeighboursBeatTheStationsOwnPastAndTheFaultyStationIsFlagged) {
    const Result result = run(smallRoad());
    const auto rmse = [&](const char* model, const char* segment = "all") {
        return result.score(model, "test", segment, "rmse");
    };
    EXPECT_LT(rmse("search:speed+neighbours"), 0.75 * std::min(rmse("search:speed"), rmse("persistence")));
    EXPECT_GT(rmse("persistence", "congested"), 2 * rmse("persistence", "free"));
    EXPECT_EQ(result.fact("stations_flagged"), 1);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("Station 2 is flagged: its free speed is 65%")));
}

TEST(SpeedStudy, TestRowsInfluenceNoFit) {
    SampleStudy changed = smallRoad();
    Numbers speeds = changed.table.numbers("speed_kmh");
    for (std::size_t row = speeds.size() * 6 / 7; row < speeds.size(); ++row)
        speeds[row] = static_cast<double>(row % 90);
    changed.table.put(Column::ofNumbers("speed_kmh", speeds));
    expectSameFits(run(smallRoad()), run(changed));
}

TEST(SpeedStudy, AdoptingAPointOfTheFrontRefitsNothingAndGivesItsErrors) {
    SampleStudy sample = smallRoad();
    FitCache cache;
    const Result first = run(sample, {.cache = &cache});
    const Figure& pareto = *std::find_if(first.figures.begin(), first.figures.end(),
                                         [](const Figure& figure) { return figure.id == "pareto"; });
    const Series& front = pareto.variants[0].panels[0].series.rbegin()[1];
    ASSERT_GT(front.edits.size(), 1U);
    sample.study.set(front.edits.back().key, front.edits.back().value);
    const Result adopted = run(sample, {.cache = &cache});
    EXPECT_EQ(adopted.model("search:speed").reusedFits, 1);
    EXPECT_NEAR(adopted.score("search:speed", "validation", "all", "rmse"), front.x.back(), 1e-9);
    EXPECT_NEAR(first.score("search:speed", "validation", "all", "rmse"), front.x.front(), 1e-9);
}

TEST(SpeedStudy, AWideTableGivesTheSameScoresForAllStationsAndAnyHorizon) {
    SampleStudy narrow = smallRoad();
    for (const auto& [key, value] : {std::pair<const char*, Value>{"speed.target", {}},
                                     {"speed.volume", {}},
                                     {"speed.inputs", Value::list()},
                                     {"speed.horizon", 3},
                                     {"lags.dimension", 2}})
        narrow.study.set(key, value);
    SampleStudy wide = narrow;
    wide.table = {};
    for (int km = 0; km < 9; ++km)
        wide.table.put(narrow.table.column("speed_kmh")
                           .select(rowsWhere(narrow.table.rowCount(), [&](int row) { return row % 9 == km; }))
                           .renamed(std::to_string(km + 1)));
    for (const auto& [key, value] : {std::pair<const char*, Value>{"speed.layout", "wide"},
                                     {"speed.time", {}},
                                     {"speed.start", "2025-03-01"},
                                     {"speed.step", "5min"}})
        wide.study.set(key, value);
    const Result result = run(wide);
    EXPECT_EQ(result.score("ridge", "test", "all", "rmse"), run(narrow).score("ridge", "test", "all", "rmse"));
    EXPECT_EQ(result.fact("dimension"), 2);
    const Vector speeds = toVector(wide.table.numbers("4"));
    EXPECT_NEAR(result.score("persistence", "test", "4", "mae"),
                (speeds.tail(288) - speeds.tail(291).head(288)).cwiseAbs().mean(), 1e-9);
}

TEST(Detectors, CombineLanesByVolumeAndReportGapsAndStuckStations) {
    std::string csv = "time,at,speed,n\n";
    for (int t = 0; t < 40; ++t) {
        const std::string time = isoMinute(20'000 * secondsPerDay + 60 * t);
        csv += t == 7 ? "" : joined({time, ",10,100,", std::to_string(30 + t), "\n", time, ",10,60,10\n"}, "");
        csv += time + (t == 3 ? ",9,-1,5\n" : t == 4 ? ",9,0,0\n" : ",9,80,5\n");
    }
    Health health;
    const Detectors detectors = Detectors::read(
        tableOf(csv), {.time = "time", .station = "at", .speed = "speed", .volume = "n"}, DateOrder::Detect, health);
    EXPECT_THAT(detectors.stations, ElementsAre("9", "10"));
    EXPECT_EQ(detectors.speeds(0, 1), 90);
    EXPECT_EQ(detectors.volumes(0, 1), 40);
    EXPECT_THAT(health.back().message, HasSubstr("3 speeds are missing"));
    EXPECT_THAT(faultsOf(detectors, {{}, {}}), ElementsAre(HasSubstr("stuck"), ""));
}

TEST(Detectors, NeighboursSkipStationsThatAreLeftOutOrFollowAMatrix) {
    const Detectors road{{"a", "b", "c", "d"}, Matrix::Random(50, 4)};
    EXPECT_THAT(neighboursOf(road, nullptr, 2, {2})[1], ElementsAre(0, -1, 3, -1));
    const Table matrix = tableOf("id,a,b,c,d\na,0,0,0,1\nb,0,0,0,0\nc,0,0,0,0\nd,1,0,0,0\n");
    EXPECT_THAT(neighboursOf(road, &matrix, 1, {})[0], ElementsAre(3, -1));
}

TEST(SpeedStudy, FaultsNameTheirCause) {
    for (const auto& [key, value, cause] :
         {std::tuple<const char*, Value, const char*>{"speed.target", "77", "no station “77”"},
          {"speed.neighbours", 0, "need other stations"},
          {"speed.horizon", 5000, "horizon leaves no training steps"},
          {"search.learners", Value::list({"mean"}), "cannot try “mean”"}}) {
        SampleStudy sample = smallRoad();
        sample.study.set(key, value);
        EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr(cause));
    }
}

TEST_F(Reference, Interstate15HasItsBaselineAndItsFaultyStation) {
    Study study = loadStudy(referenceFolder() / "studies" / "i15.toml");
    study.set("speed.inputs", Value::list());
    const Result result = runStudy(study);
    EXPECT_EQ(result.score("persistence", "test", "all", "n"), 864);
    EXPECT_NEAR(result.score("persistence", "test", "all", "rmse"), 4.695, 5e-4);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("291.15 is flagged")));
}

} // namespace
} // namespace wayfold::test
