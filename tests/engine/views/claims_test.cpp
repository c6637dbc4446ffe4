#include "engine/core/random.h"
#include "engine/evaluate/rank_tests.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/verdict.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/panel_support.h"
#include "tests/support/support.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace wayfold::test {
namespace {

struct ClaimSurvey {
    int groups = 200;
    int choicesEach = 3;
    /// The spread of the households' own liking for a.
    double liking = 0;
    /// Of `trait`, which belongs to the household, and of `level`, which belongs to the trip.
    double effect = 0;
    double levelEffect = 0;
    int levels = 50;
};

/// Choices between a and b by their times. The model "full" also has the traits, and "lean" does not.
SampleStudy claimSurvey(const ClaimSurvey& survey, int seed, const std::string& keys) {
    Random random(seed);
    TableBuilder rows({"household", "mode", "time_a", "time_b", "trait", "level", "weight"});
    for (int household = 0; household < survey.groups; ++household) {
        const double trait = random.normal();
        const double liking = survey.liking * random.normal() + survey.effect * trait;
        const double weight = random.uniform(200, 1500);
        for (int trip = 0; trip < survey.choicesEach; ++trip) {
            const double timeA = random.uniform(5, 30);
            const double timeB = random.uniform(5, 30);
            const int level = random.below(survey.levels);
            const double lead = 0.1 * (timeB - timeA) + liking + survey.levelEffect * (level % 2 - 0.5);
            rows.add({household, lead + random.gumbel() > random.gumbel() ? "a" : "b", timeA, timeB, trait,
                      "L" + std::to_string(level), weight});
        }
    }
    SampleStudy sample{"survey.csv", rows.finish(), parseStudy(R"(kind = "choice"
        choice = { chosen = "mode", group = "household" }
        alternatives = [{ name = "a" }, { name = "b" }]
        attributes = [{ name = "time", values = { a = "time_a", b = "time_b" } }]
        traits = [{ name = "extra", value = "trait" }]
        split.test = 0
        explain = { effects = false, failures = false }
        models = [{ name = "full", learner = "mnl" }, { name = "lean", learner = "mnl", without = ["extra"] }])")};
    sample.study.set("seed", seed);
    return withKeys(sample, keys);
}

int countOverSeeds(int seeds, const std::function<bool(int)>& holds) {
    int count = 0;
    for (int seed = 1; seed <= seeds; ++seed)
        count += holds(seed) ? 1 : 0;
    std::cout << count << " of " << seeds << "\n";
    return count;
}

Result runClaim(const SampleStudy& sample) {
    return run(sample, {JobPool(1)});
}

const std::string manyLevels = "traits = [{ name = 'extra', value = 'level' }]\n";
const std::string withWeights = "choice = { chosen = 'mode', weight = 'weight' }\n";
const std::string withValidation = "split = { test = 0.2, validation = 0.15 }\n";

int timesFullIsRecommended(const ClaimSurvey& survey, const std::string& keys, int seeds = 20) {
    return countOverSeeds(seeds,
                          [&](int seed) { return runClaim(claimSurvey(survey, seed, keys)).recommended == "full"; });
}

TEST(Recommendations, PassOverAnOverfittedLogit) {
    EXPECT_LE(timesFullIsRecommended({.groups = 500}, manyLevels + withValidation), 4);
    EXPECT_LE(timesFullIsRecommended({}, withValidation), 4);
    EXPECT_LE(timesFullIsRecommended({}, withWeights), 4);
    EXPECT_LE(timesFullIsRecommended({.groups = 60, .choicesEach = 20, .liking = 1}, ""), 4);
}

TEST(Recommendations, TakeTheLogitWithAPlantedEffect) {
    EXPECT_GE(timesFullIsRecommended({.groups = 500, .levelEffect = 2}, manyLevels + withValidation, 10), 9);
    EXPECT_GE(timesFullIsRecommended({.effect = 0.6}, withValidation, 10), 9);
    EXPECT_GE(timesFullIsRecommended({.effect = 0.6}, withWeights, 10), 9);
}

TEST(Recommendations, OfThePresetPassOverItsOverfittedLogit) {
    const int times = countOverSeeds(10, [](int seed) {
        SampleStudy sample = claimSurvey({.groups = 400}, seed, manyLevels + "split.test = 0.2");
        applyPreset(sample.study, Preset::Quick);
        return runClaim(sample).recommended == "mnl";
    });
    EXPECT_LE(times, 2);
}

int rejectionsOfLean(const ClaimSurvey& survey, const std::string& keys, int seeds, const std::string& method) {
    return countOverSeeds(seeds, [&](int seed) {
        const Result result = runClaim(claimSurvey(survey, seed, keys));
        const Table& tests = result.table("likelihood_ratio_tests").table;
        EXPECT_THAT(textsOf(tests.column("test")), ElementsAre(method));
        return tests.numbers("p_value").at(0) < 0.05;
    });
}

TEST(TestsBetweenModels, KeepTheirLevelWithSurveyWeightsAndGroups) {
    EXPECT_LE(rejectionsOfLean({}, withWeights, 100, "wald"), 10);
    EXPECT_LE(rejectionsOfLean({.levels = 10}, withWeights + manyLevels, 100, "rao_scott"), 10);
    EXPECT_LE(rejectionsOfLean({.groups = 60, .choicesEach = 10, .liking = 1}, "", 100, "wald"), 10);
    EXPECT_LE(rejectionsOfLean({.groups = 7, .choicesEach = 80, .liking = 0.7}, "", 100, "wald"), 10);
}

TEST(TestsBetweenModels, FindAPlantedEffect) {
    EXPECT_GE(rejectionsOfLean({.effect = 0.5}, withWeights, 10, "wald"), 9);
    EXPECT_GE(rejectionsOfLean({.levelEffect = 1.2, .levels = 10}, withWeights + manyLevels, 10, "rao_scott"), 9);
    EXPECT_GE(
        rejectionsOfLean({.groups = 7, .choicesEach = 80, .levelEffect = 1.2, .levels = 2}, manyLevels, 10, "wald"), 9);
}

TEST(TestsOfEstimates, KeepTheirLevelWithSevenGroupsInBothEstimatorsAndWarn) {
    for (const std::string model : {"{ learner = 'mnl' }", "{ learner = 'mnl', fixed = { time = -0.1 } }"}) {
        const int rejections = countOverSeeds(100, [&](int seed) {
            const Result result = runClaim(
                claimSurvey({.groups = 7, .choicesEach = 80, .liking = 0.7}, seed, "models = [" + model + "]"));
            EXPECT_THAT(result.warnings(), Contains(HasSubstr("only 7 groups")));
            const Table& estimates = result.table("estimates").table;
            return estimates.numbers("p_value").at(findName(textsOf(estimates.column("parameter")), "extra:b")) < 0.05;
        });
        EXPECT_LE(rejections, 10) << model;
    }
}

TEST(SurveyWeights, AreCountsUnlessScaledAndGiveTheSameTestEitherWay) {
    SampleStudy sample = claimSurvey({}, 1, withWeights);
    const Result counted = runClaim(sample);
    sample.study.set("choice.scale_weights", true);
    const Result scaled = runClaim(sample);
    EXPECT_THAT(counted.warnings(), Contains(HasSubstr("likelihood-ratio")));
    EXPECT_THAT(scaled.warnings(), IsEmpty());
    EXPECT_NEAR(scaled.model("full").summary.likelihood.atZero, -600 * std::log(2), 1e-6);
    EXPECT_NEAR(counted.table("likelihood_ratio_tests").table.numbers("p_value")[0],
                scaled.table("likelihood_ratio_tests").table.numbers("p_value")[0], 1e-5);
}

TEST(Surplus, OfAFareRiseIsTheRuleOfHalfWhereModesHaveTheirOwnCostCoefficients) {
    // With its cost in quarters, a has four times the coefficient of the others.
    SampleStudy sample =
        simulatedPanel(300, [](Random& /*random*/, bool /*isRich*/) { return std::pair(-0.08, -0.5); });
    sample.table.put(Column::ofNumbers("cost_a", toNumbers(toVector(sample.table.numbers("cost_a")) / 4)));
    sample.study.set("attributes.1.coefficients", "each");
    const Result result = runClaim(withKeys(sample, R"(models = [{ learner = 'mnl' }]
        scenarios = [{ name = 'dearer', set = { cost_a = 'cost_a + 0.1' } }])"));
    const double trips = toVector(result.table("predictions").table.numbers("mnl:a")).sum();
    const double loss = -result.table("consumer_surplus").table.numbers("total")[0];
    EXPECT_LT(loss, 0.1 * trips);
    EXPECT_GT(loss, 0.09 * trips);
}

/// Ten places on twenty days, whose true value is 0. Each model's error has a part that all places share on a day.
struct DependentErrors {
    DependentErrors(int seed, double handicap) {
        constexpr int rows = 20 * 24 * 10;
        Random random(seed);
        data = {.features = Matrix(rows, 0), .target = Vector::Zero(rows), .weights = Vector::Ones(rows)};
        for (int row = 0; row < rows; ++row) {
            const int hour = row / 10;
            times.push_back(1.0 * secondsPerHour * hour);
            places.push_back(row % 10);
        }
        folds = {{Split(rows, Sample::Test)}};
        for (const double error : {10.0, 10 + handicap}) {
            Contender& model = byFold.front().emplace_back();
            model.name = "model " + std::to_string(byFold.front().size());
            model.predictions.resize(rows, 1);
            double ofDay = 0;
            for (int row = 0; row < rows; ++row) {
                if (row % 240 == 0)
                    ofDay = random.normal();
                model.predictions(row, 0) = error + ofDay + random.normal();
            }
        }
    }

    /// The diagram that shows first separates the two.
    bool areSeparated() const {
        const ScoreBook book(data, folds, byFold, {});
        Result result;
        result.study = Study::ofKind("delay");
        result.study.set("ranking", withDefaults(rankingSection({"mae"}, {stretchBlocks()}).parameters, Value::map()));
        addRankComparison(book, {"mae"}, {blockingByStretch(book, times), blockingBy({"legs", "Legs"}, places)},
                          result);
        EXPECT_THAT(result.figures.front().variants[2].caption, HasSubstr("share the same days"));
        return result.figures.front().variant().panels.front().ranks.cliques.empty();
    }

    Dataset data;
    Numbers times;
    std::vector<int> places;
    std::vector<Fold> folds;
    std::vector<Contenders> byFold = {{}};
};

TEST(RankBlocks, SeparateEqualModelsRarelyAndUnequalOnesNearlyAlways) {
    EXPECT_LE(countOverSeeds(100, [](int seed) { return DependentErrors(seed, 0).areSeparated(); }), 10);
    EXPECT_GE(countOverSeeds(20, [](int seed) { return DependentErrors(seed, 2).areSeparated(); }), 18);
}

TEST(RankBlocks, AreIndependentByDefaultInEveryKind) {
    for (const std::string kind : {"choice", "delay", "zones", "speed"}) {
        const Result result = run(noiseStudy(kind, 1, 1));
        const auto figure = std::ranges::find(result.figures, "critical_difference", &Figure::id);
        EXPECT_THAT(figure->variant().caption, HasSubstr(kind == "choice" ? "Random parts" : "Stretches of time"));
    }
}

TEST(RankBlocks, FourThatAgreeAreNoEvidence) {
    Matrix losses = Matrix::Zero(4, 2);
    losses.col(1).setOnes();
    const RankComparison ranks(losses, PairTest::Nemenyi, 0.05);
    EXPECT_DOUBLE_EQ(ranks.imanDavenportP, 0.125);
    EXPECT_FALSE(ranks.differs.any());
    EXPECT_TRUE(ranks.tooFewBlocks);
}

TEST(Verdicts, CallAGainThatRoundsToNothingTheSame) {
    DependentErrors errors(1, 0);
    std::fill_n(errors.folds.front().split.begin(), 2400, Sample::Validation);
    Contenders& models = errors.byFold.front();
    models[0].isBaseline = true;
    models[1].predictions = (1 - 4e-9) * models[0].predictions;
    Result result;
    result.study = Study::ofKind("delay");
    addVerdict(ScoreBook(errors.data, errors.folds, errors.byFold, {}), "mae", result, Units::ofDays(errors.times));
    EXPECT_THAT(result.verdict, AllOf(HasSubstr("the same as"), Not(HasSubstr("better"))));
    EXPECT_EQ(result.table("verdict").table.numbers("clear")[0], 0);
}

TEST(Verdicts, HoldAnEnsembleAgainstItsBestMember) {
    SampleStudy sample = noiseStudy("choice", 1, 1);
    sample.study.set("verdict.model", "average");
    EXPECT_THAT(run(sample).verdict, HasSubstr("Its best member, “mnl”, does better by itself."));
}

TEST(ShareForecasts, WithoutFutureVersionsHaveIntervalsThatAllowForThem) {
    // Prices move much from year to year, and explain nearly all.
    int held = 0;
    int forecasts = 0;
    for (int seed = 1; seed <= 10; ++seed) {
        Random random(seed);
        TableBuilder rows({"year", "product", "price", "sold"});
        Numbers prices(15);
        Numbers sales(15);
        for (int year = 2000; year <= 2010; ++year) {
            for (int product = 0; product < 15; ++product) {
                prices[product] = 0.7 * prices[product] + 0.3 * random.normal();
                sales[product] = std::round(5000 * std::exp(0.02 * random.normal() - prices[product]));
                if (year < 2010)
                    rows.add({year, "P" + std::to_string(product), prices[product], sales[product]});
            }
        }
        const Result result = runClaim({"sales.csv", rows.finish(), parseStudy(R"(kind = "shares"
            shares = { period = "year", product = "product", sales = "sold", candidates = ["price"] }
            split.origins = 5
            models = [{ name = "pivot", learner = "mnl", pivot = true }])")});
        const Table& forecast = result.table("forecast").table;
        for (int product = 0; product < 15; ++product, ++forecasts) {
            const double share = sales[product] / toVector(sales).sum();
            held += forecast.numbers("low")[product] <= share && share <= forecast.numbers("high")[product] ? 1 : 0;
        }
    }
    std::cout << held << " of " << forecasts << "\n";
    EXPECT_NEAR(1.0 * held / forecasts, 0.9, 0.07);
}

} // namespace
} // namespace wayfold::test
