#include "engine/core/random.h"
#include "engine/evaluate/chance_curve.h"
#include "engine/kinds/delay/sample.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

SampleStudy lineAhead(const Value& ahead, int days = 60) {
    SampleStudy sample = delaySample(days);
    sample.study.set("delay.ahead", ahead);
    sample.study.set("split", Value::map({{"by", "time"}, {"validation", 0.3}, {"test", 0.3}}));
    sample.study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    sample.study.set("ensembles", {});
    return sample;
}

TEST(CallsAhead, GiveALegForEachCallThatHasSoManyLeft) {
    // The line has seven stations.
    for (const auto& [ahead, legs] : {std::pair<Value, int>{1, 6}, {4, 3}, {"last", 6}, {"all", 21}})
        EXPECT_EQ(run(lineAhead(ahead, 12)).table("legs").table.rowCount(), legs) << ahead.text();
    const Result last = run(lineAhead("last", 12));
    const Strings legs = textsOf(last.table("legs").table.column("leg"));
    EXPECT_THAT(legs, testing::Each(testing::EndsWith(legs.back().substr(legs.back().find("→")))));
    EXPECT_THAT(errorOf([] { run(lineAhead(7, 12)); }), HasSubstr("No journey has enough calls"));
}

TEST(CallsAhead, ShowARunningTrainAtEveryRemainingCallWithCalibratedChances) {
    const Result result = run(lineAhead("last"));
    const Table& trains = result.table("running_trains").table;
    const Numbers widths = toNumbers(toVector(trains.numbers("high")) - toVector(trains.numbers("low")));
    EXPECT_EQ(trains.column("journey").text(0), trains.column("journey").text(5));
    EXPECT_THAT(Strings({trains.column("model").text(0), trains.column("model").text(5)}),
                ElementsAre("xgboost_every_call", "ridge"));
    EXPECT_LT(widths[0], widths[5]);

    const Table& chances = result.table("late_chances").table;
    const double share = chances.numbers("share_late").front();
    EXPECT_LT(chances.numbers("calibration_error").front(), 0.05);
    EXPECT_LT(chances.numbers("brier").front(), 0.8 * share * (1 - share));
}

TEST(ChanceCurve, RecoversALogisticChance) {
    Random random(3);
    Numbers scores;
    Numbers happened;
    for (int i = 0; i < 20'000; ++i) {
        scores.push_back(random.uniform(-4, 4));
        happened.push_back(random.uniform(0, 1) < 1 / (1 + std::exp(-scores.back())));
    }
    const ChanceCurve curve(scores, happened);
    for (const double score : {-3.0, -1.0, 0.0, 2.0})
        EXPECT_NEAR(curve.at(score), 1 / (1 + std::exp(-score)), 0.04);
    EXPECT_LT(ChanceCurve(scores, Numbers(scores.size(), 0)).at(0), 1e-4);
    EXPECT_TRUE(std::isnan(ChanceCurve({}, {}).at(0)));
}

} // namespace
} // namespace wayfold::test
