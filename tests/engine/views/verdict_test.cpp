#include "engine/core/random.h"
#include "engine/evaluate/gain.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/support.h"

#include <iostream>

namespace wayfold::test {
namespace {

double verdictOf(const Result& result, const std::string& column) {
    return result.table("verdict").table.numbers(column).front();
}

class Verdict : public testing::TestWithParam<std::string> {};

TEST_P(Verdict, ClaimsAGainOnPureNoiseInAtMost4Of40Seeds) {
    int claims = 0;
    for (int seed = 1; seed <= 40; ++seed) {
        const Result result = run(noiseStudy(GetParam(), seed, 0), {JobPool(1)});
        ASSERT_FALSE(std::isnan(verdictOf(result, "low"))) << result.verdict;
        claims += static_cast<int>(verdictOf(result, "clear"));
        EXPECT_EQ(result.verdict.find("no clear gain") == std::string::npos, verdictOf(result, "clear") == 1)
            << result.verdict;
    }
    std::cout << claims << " claims\n";
    EXPECT_LE(claims, 4);
}

TEST_P(Verdict, FindsAPlantedGainAndAgreesWithTheScoresAndTheLeaderboard) {
    for (int seed = 1; seed <= 3; ++seed) {
        const Result result = run(noiseStudy(GetParam(), seed, 1));
        const Table& verdict = result.table("verdict").table;
        ASSERT_THAT(verdict.names(), ElementsAre("model", "baseline", "metric", "gain", "low", "high", "clear",
                                                 "strongest_baseline", "clear_over_strongest"));
        EXPECT_EQ(verdictOf(result, "clear"), 1) << result.verdict;
        EXPECT_THAT(result.verdict, HasSubstr("% better"));
        EXPECT_EQ(verdict.column("model").text(0), result.recommended);
        const auto scoreOf = [&](const char* role) {
            return result.score(verdict.column(role).text(0), "test", "all", verdict.column("metric").text(0));
        };
        EXPECT_NEAR(verdictOf(result, "gain"), std::abs(scoreOf("model") - scoreOf("baseline")), 1e-12);
        const Table& leaderboard = result.table("leaderboard").table;
        EXPECT_EQ(leaderboard.numbers("gain_low")[findName(textsOf(leaderboard.column("model")), result.recommended)],
                  verdictOf(result, "low"));
    }
}

TEST_P(Verdict, RecommendsTheSameWhateverTheTestRowsHold) {
    for (int seed = 1; seed <= 8; ++seed) {
        const Result before = run(noiseStudy(GetParam(), seed, 0.2));
        const Result after = run(noiseStudy(GetParam(), seed, 0.2, 10));
        EXPECT_NE(verdictOf(before, "low"), verdictOf(after, "low"));
        for (const char* role : {"model", "baseline"})
            EXPECT_EQ(before.table("verdict").table.column(role).text(0),
                      after.table("verdict").table.column(role).text(0));
    }
}

TEST(VerdictAfterACollapse, NamesTheBaselineThatBeatsTheModel) {
    SampleStudy sample = noiseStudy("zones", 1, 0);
    Numbers values = sample.table.numbers("value");
    for (std::size_t row = values.size() * 4 / 5; row < values.size(); ++row)
        values[row] /= 50;
    sample.table.put(Column::ofNumbers("value", values));
    sample.study.set("split", Value::map({{"validation", 0.3}, {"test", 0.2}}));
    sample.study.set("models", Value::list({Value::map({{"learner", "knn"}, {"target", "value"}})}));
    const Result result = run(sample);
    EXPECT_NE(result.table("verdict").table.column("baseline").text(0), "persistence");
    EXPECT_EQ(result.table("verdict").table.column("strongest_baseline").text(0), "persistence");
    EXPECT_EQ(result.table("verdict").table.numbers("clear_over_strongest")[0], 0);
    EXPECT_THAT(result.verdict, HasSubstr("“persistence” beats it on the test rows"));
    EXPECT_THAT(result.warnings(), Not(Contains(HasSubstr("too good"))));
}

TEST_P(Verdict, AndEveryFigureOfOneModelFollowTheUsersPick) {
    SampleStudy sample = noiseStudy(GetParam(), 1, 1);
    for (const std::string& model : namesIn(sample.study, "models")) {
        sample.study.set("verdict.model", model);
        const Result result = run(sample);
        EXPECT_THAT(result.verdict, HasSubstr("You picked “" + model + "”"));
        for (const Figure& figure : result.figures) {
            const bool isOfSelections = figure.id == "selection_path"; // Not every model selects.
            if (!figure.selectors.empty() && figure.selectors.back().label == "Model" && !isOfSelections) {
                EXPECT_EQ(figure.selectors.back().options[figure.choicesOf(figure.firstVariant).back()], model)
                    << figure.id;
            }
        }
        if (GetParam() != "choice" && GetParam() != "shares") {
            EXPECT_THAT(result.table("predictions").table.names(), Contains(model + ":low"));
        }
    }
    sample.study.set("verdict.model", "oracle");
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("“oracle” is not one of the models"));
}

INSTANTIATE_TEST_SUITE_P(EveryKind, Verdict, testing::Values("choice", "delay", "zones", "speed", "shares"),
                         [](const auto& info) { return info.param; });

TEST(Verdicts, SayWhenTheUnitsAreTooFewOrThereIsNoTest) {
    SampleStudy shares = noiseStudy("shares", 1, 1);
    shares.study.set("split.origins", 2);
    const Result few = run(shares);
    EXPECT_THAT(few.verdict, HasSubstr("too few periods for an interval: 2"));
    EXPECT_GT(verdictOf(few, "gain"), 0);
    EXPECT_EQ(verdictOf(few, "clear"), 0);

    const Result untested = run(withLogitOnly(noiseStudy("choice", 1, 1)));
    EXPECT_THAT(untested.verdict, HasSubstr("no test rows"));
    EXPECT_EQ(verdictOf(untested, "clear"), 0);
}

TEST(Verdicts, NameTheInputThatGivesTheTargetAway) {
    SampleStudy sample = noiseStudy("choice", 1, 1);
    EXPECT_THAT(run(sample).warnings(), Not(Contains(HasSubstr("too good"))));
    sample.study.set("traits.1", Value::map({{"name", "parked"}, {"value", "mode == 'a'"}}));
    EXPECT_THAT(run(sample).warnings(), Contains(AllOf(HasSubstr("too good to be true"), HasSubstr("“parked”"))));
}

TEST(Gains, OfEqualUnitsHaveThePairedTIntervalAndRepeatsAddNoEvidence) {
    const Dataset data{.features = Matrix(8, 0), .target = Vector::Zero(8), .weights = Vector::Ones(8)};
    const std::vector<int> days = {0, 0, 1, 1, 2, 2, 3, 3};
    const Vector baseline = toVector({2, 2, 3, 3, 4, 4, 7, 7});
    PairedLosses losses(data, "mae", days);
    for (int repeat = 0; repeat < 2; ++repeat) {
        losses.add(Vector::Ones(8), baseline, allRows(8));
        const Gain gain =
            losses.gainAround(3); // The days gain 1, 2, 3 and 6, and t with 3 degrees of freedom is 3.1824.
        EXPECT_EQ(gain.units, 4);
        EXPECT_NEAR(gain.high, 3 + 3.182446 * std::sqrt(14.0 / 3 / 4), 1e-5);
        EXPECT_FALSE(gain.isClear());
    }
}

TEST(Gains, HaveIntervalsThatHoldTheTruthIn95PercentWithFiveDependentDays) {
    const Dataset data{.features = Matrix(100, 0), .target = Vector::Zero(100), .weights = Vector::Ones(100)};
    std::vector<int> days(100);
    Random random(1);
    int held = 0;
    for (int trial = 0; trial < 2000; ++trial) {
        Vector model(100);
        for (int day = 0; day < 5; ++day) {
            const double ofDay = random.normal();
            for (int row = 20 * day; row < 20 * (day + 1); ++row) {
                days[row] = day;
                model[row] = 20 + ofDay + random.normal();
            }
        }
        PairedLosses losses(data, "mae", days);
        losses.add(model, Vector::Constant(100, 21), allRows(100));
        const Gain gain = losses.gainAround(21 - model.mean());
        held += gain.low <= 1 && 1 <= gain.high ? 1 : 0;
    }
    EXPECT_NEAR(held / 2000.0, 0.95, 0.015);
}

} // namespace
} // namespace wayfold::test
