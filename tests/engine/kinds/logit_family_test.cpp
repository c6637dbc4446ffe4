#include "engine/kinds/choice/nest_edits.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/result/result.h"
#include "engine/run/prediction.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"
#include "engine/table/expression.h"
#include "tests/support/choice_support.h"
#include "tests/support/panel_support.h"
#include "tests/support/support.h"

#include <cmath>

namespace wayfold::test {
namespace {

std::pair<double, double> sameTastes(Random& /*random*/, bool /*isRich*/) {
    return {-0.08, -0.5};
}

std::pair<double, double> normalTime(Random& random, bool /*isRich*/) {
    return {-0.08 + 0.06 * random.normal(), -0.5};
}

Result runPanel(const SampleStudy& panel, const std::string& toml, int threads = 0) {
    return run(withKeys(panel, toml), {JobPool(threads)});
}

/// The cell of `column` in the only row that meets `condition`.
double cellWhere(const Result& result, const std::string& table, const std::string& condition,
                 const std::string& column) {
    const Table& all = result.table(table).table;
    const Numbers meets = evaluateNumbers(condition, all);
    const Rows rows = rowsWhere(all.rowCount(), [&](int row) { return isTrue(meets[row]); });
    return rows.size() == 1 ? all.numbers(column)[rows.front()] : missing;
}

void expectRecovered(const Result& result, const std::string& model,
                     const std::vector<std::pair<std::string, double>>& truths) {
    for (const auto& [name, truth] : truths) {
        const Estimate& estimate = estimateOf(result, model, name);
        EXPECT_NEAR(estimate.value, truth, 3.3 * estimate.robustError) << name;
        EXPECT_LT(estimate.robustError, 0.35 * std::abs(truth)) << name;
    }
}

TEST(Specification, ModelsOfOneStudyDifferInTheirTermsAndAreTestedWhereNested) {
    const Result result = runPanel(simulatedPanel(300, sameTastes), R"(choice = { chosen = 'chosen' }
        models = [
        { name = 'full', learner = 'mnl' }, { name = 'no cost', learner = 'mnl', without = ['cost'] },
        { name = 'held', learner = 'mnl', fixed = { cost = -0.5, 'asc:c' = 0 } }, { name = 'log', learner = 'mnl', forms = { time = 'log' } }])");
    EXPECT_EQ(estimateOf(result, "held", "cost").value, -0.5);
    EXPECT_EQ(result.model("held").summary.likelihood.parameters, 2);
    EXPECT_LT(estimateOf(result, "log", "log time").value, 0);
    const auto fitOf = [&](const char* name) { return result.model(name).summary.likelihood.atEstimate; };
    const std::string tests = "likelihood_ratio_tests";
    EXPECT_EQ(result.table(tests).table.rowCount(), 2);
    EXPECT_DOUBLE_EQ(cellWhere(result, tests, "restricted == 'no cost'", "statistic"),
                     2 * (fitOf("full") - fitOf("no cost")));
    // With two degrees of freedom, the tail is exp(−x / 2).
    EXPECT_NEAR(cellWhere(result, tests, "restricted == 'held'", "p_value"), std::exp(fitOf("held") - fitOf("full")),
                1e-9);
}

TEST(Specification, BothEstimatorsGiveTheSameEstimatesAndErrors) {
    // Holding a further term at 0 leads to the general estimator.
    const Result result = runPanel(simulatedPanel(200, normalTime), R"(traits = [{ name = 'rich', value = 'rich' }]
        models = [{ name = 'plain', learner = 'mnl', without = ['rich'] }, { name = 'general', learner = 'mnl', fixed = { rich = 0 } }])");
    for (const Estimate& plain : result.model("plain").summary.estimates) {
        const Estimate& general = estimateOf(result, "general", plain.parameter);
        EXPECT_NEAR(general.value, plain.value, 1e-3 * plain.standardError);
        EXPECT_NEAR(general.standardError / plain.standardError, 1, 1e-4);
        EXPECT_NEAR(general.robustError / plain.robustError, 1, 1e-4);
    }
}

TEST(Specification, InteractionsScalesAndBoxCoxAreRecovered) {
    SampleStudy byWealth =
        simulatedPanel(500, [](Random& /*random*/, bool isRich) { return std::pair(-0.08, isRich ? -0.2 : -0.8); });
    byWealth.study.set("attributes.1.by", "rich");
    const Result split = runPanel(byWealth, "models = [{ learner = 'mnl' }]");
    expectRecovered(split, "mnl", {{"cost:rich=0", -0.8}, {"cost:rich=1", -0.2}});
    EXPECT_NEAR(cellWhere(split, "values_of_time", "alternative == 'a' and cost == 'cost:rich=1'", "value"), 0.4, 0.1);

    const auto sharper = [](Random& /*random*/, bool isRich) {
        return isRich ? std::pair(-0.6, -1.0) : std::pair(-0.3, -0.5);
    };
    const SampleStudy bent = simulatedPanel(800, sharper, 1, [](double time) { return 2 * std::sqrt(time); });
    const Result result =
        runPanel(bent, R"(models = [{ learner = 'mnl', scale_by = 'rich', forms = { time = 'box_cox' } },
        { name = 'log', learner = 'mnl', forms = { time = 'log' } }, { name = 'both', learner = 'mnl', forms = { time = 'linear+log' } }])");
    expectRecovered(result, "mnl", {{"scale:rich=1", 2}, {"box_cox:time", 0.5}, {"cost", -0.5}});
    EXPECT_EQ(cellWhere(result, "likelihood_ratio_tests", "model == 'mnl'", "degrees_of_freedom"), 2);
    EXPECT_NEAR(result.score("mnl", "train", "all", "log_likelihood"),
                result.model("mnl").summary.likelihood.atEstimate, 1e-6);
}

TEST(Specification, WithoutConstantsTheBaselineKeepsItsOwn) {
    SampleStudy panel = simulatedPanel(100, sameTastes);
    panel.study.set("choice.constants", false);
    const Result result = runPanel(panel, "models = [{ learner = 'mnl' }]");
    EXPECT_EQ(result.model("mnl").summary.estimates.size(), 2);
    EXPECT_EQ(result.baseline().summary.estimates.size(), 2);
}

TEST(Specification, TextBecomesCategoriesAndAStrayLabelIsNamed) {
    SampleStudy panel = simulatedPanel(100, sameTastes);
    panel.table.put(
        evaluate("if(person == 7, 'winter.', if(person == 8, 'WINTER', wave))", panel.table).renamed("wave"));
    const Result result = runPanel(
        panel, "traits = [{ name = 'wave', value = 'wave', alternatives = ['b'] }]\nmodels = [{ learner = 'mnl' }]");
    EXPECT_EQ(result.model("mnl").summary.estimates.size(), 6);
    EXPECT_NEAR(estimateOf(result, "mnl", "wave=spring:b").value, 0, 0.6);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("fewer than 10 rows have “winter.”")));
}

TEST(Specification, WhatIsNotIdentifiedOrNotThereIsNamed) {
    const SampleStudy panel = simulatedPanel(150, sameTastes);
    const auto warningsOf = [&](const std::string& model) {
        return runPanel(panel, "models = [{ name = 'm', " + model + " }]").model("m").summary.warnings;
    };
    EXPECT_THAT(warningsOf("learner = 'mnl', fixed = { tme = 0 }"), Contains(HasSubstr("nearest name is “time”")));
    EXPECT_THAT(warningsOf("learner = 'mnl', fixed = { time = 0 }, forms = { time = 'box_cox' }"),
                Contains(HasSubstr("do not determine “box_cox:time”")));
    EXPECT_THAT(warningsOf("learner = 'nested_logit', nests = { n = ['a', 'b'] }, fixed = { 'lambda:n' = 2 }"),
                Contains(HasSubstr("must lie between")));
    EXPECT_THAT(
        warningsOf("learner = 'mixed_logit', random = { time = 'uniform', cost = 'normal' }, correlated = true"),
        Contains(HasSubstr("Only normal and lognormal")));
    EXPECT_THAT(warningsOf("learner = 'mixed_logit', random = { time = 'normal' }, forms = { time = 'curve' }"),
                Contains(HasSubstr("the same for everyone")));
    EXPECT_THAT(warningsOf("learner = 'latent_class', shared = ['time', 'cost', 'asc:b', 'asc:c']"),
                Contains(HasSubstr("share every parameter")));
    EXPECT_THAT(errorOf([&] { warningsOf("learner = 'nested_logit', nests = { n = ['a', 'm'], m = ['b', 'n'] }"); }),
                HasSubstr("lies within itself"));
    EXPECT_THAT(errorOf([&] { warningsOf("learner = 'mixed_logit'"); }), HasSubstr("varies between people"));
}

TEST(Nests, CrossedProbabilitiesFollowTheirFormula) {
    const NestNetwork network(settingsOfToml("m = ['a', 'b']\nn = ['a', 'c']"), {"a", "b", "c"}, true);
    Vector logSums;
    const Matrix found = network.probabilities(toVector({0.3, 0, -0.4}).transpose(), Matrix::Ones(1, 3),
                                               toVector({0.5, 0.25, 0.6}), logSums);
    const double aInM = std::pow(0.6 * std::exp(0.3), 2);
    const double aInN = std::pow(0.4 * std::exp(0.3), 4);
    const double sumM = aInM + 1;
    const double sumN = aInN + std::exp(-1.6);
    const double total = std::sqrt(sumM) + std::pow(sumN, 0.25);
    EXPECT_NEAR(found(0, 0), (aInM / std::sqrt(sumM) + aInN * std::pow(sumN, -0.75)) / total, 1e-12);
    EXPECT_NEAR(logSums[0], std::log(total), 1e-12);
}

TEST(Nests, DraggingBuildsAndDissolvesLevels) {
    const Value one = withNewNest({}, "bus", "", "rail", "");
    const Value two = withNewNest(withMemberMoved(one, "car", "", "nest"), "bus", "nest", "rail", "nest");
    EXPECT_EQ(two, settingsOfToml("nest = ['nest 2', 'car']\n'nest 2' = ['rail', 'bus']"));
    EXPECT_EQ(withMemberMoved(two, "nest", "", "nest 2"), two);
    EXPECT_EQ(withMemberMoved(two, "bus", "nest 2", ""), settingsOfToml("nest = ['rail', 'car']"));
    EXPECT_FALSE(withMemberMoved(one, "bus", "nest", "").isSet());
}

TEST(Curves, TheyFindAKinkKeepTheirDirectionAndStayStraightWhereTheTruthIs) {
    SampleStudy panel = simulatedPanel(1200, sameTastes, 1, [](double time) { return 3 * std::max(time - 25, 0.0); });
    panel.study.set("attributes.0.direction", "falling");
    const Result result = runPanel(panel, R"(split = { test = 0.25 }
        models = [{ name = 'straight', learner = 'mnl' }, { name = 'curves', learner = 'mnl', forms = { time = 'curve', cost = 'curve' } },
                  { name = 'nested', learner = 'nested_logit', nests = { n = ['a', 'b'] }, forms = { time = 'curve' } }])");
    for (const char* model : {"curves", "nested"})
        EXPECT_GT(result.score(model, "test", "all", "mean_log_likelihood"),
                  result.score("straight", "test", "all", "mean_log_likelihood") + 0.03);
    const std::vector<Panel>& panels =
        std::ranges::find(result.figures, "utility_curves", &Figure::id)->variant(0).panels;
    const Series& time = panels.at(0).series.at(0);
    EXPECT_TRUE(std::is_sorted(time.y.begin(), time.y.end(), [](double a, double b) { return a > b + 1e-9; }));
    // Of a fall by 4.8 in all. The penalty rounds the kink off.
    for (std::size_t i = 0; i < time.x.size(); ++i)
        EXPECT_NEAR(time.y[i] - time.y.front(), -0.24 * std::max(time.x[i] - 25, 0.0), 0.3) << time.x[i];
    const Series& cost = panels.at(1).series.at(0);
    EXPECT_NEAR((cost.y.back() - cost.y.front()) / (cost.x.back() - cost.x.front()), -0.5, 0.05);
    EXPECT_GT(result.fact("rows_validation"), 0);
    const Model& nested = *result.model("nested").repeats.front();
    const Dataset data = choicesOf(panel);
    EXPECT_EQ(load(findLearner(Task::Choice, "nested_logit"), toBytes(nested))->predict(data, Progress()),
              nested.predict(data, Progress()));
}

TEST(MixedLogit, EachDistributionIsRecovered) {
    const std::vector<std::tuple<std::string, TasteDrawer, double, double>> cases = {
        {"normal", normalTime, -0.08, 0.06},
        {"negative_lognormal",
         [](Random& random, bool) { return std::pair(-std::exp(-2.5 + 0.7 * random.normal()), -0.5); }, -2.5, 0.7},
        {"lognormal", [](Random& random, bool) { return std::pair(std::exp(-2.5 + 0.7 * random.normal()), -0.5); },
         -2.5, 0.7},
        {"uniform", [](Random& random, bool) { return std::pair(random.uniform(-0.2, 0), -0.5); }, -0.1, 0.1},
        {"triangular",
         [](Random& random, bool) { return std::pair(-0.1 + 0.15 * (random.uniform() - random.uniform()), -0.5); },
         -0.1, 0.15}};
    for (const auto& [distribution, drawer, mean, spread] : cases) {
        SCOPED_TRACE(distribution);
        SampleStudy panel = simulatedPanel(600, drawer);
        panel.study.set("attributes.0.varies", distribution);
        expectRecovered(runPanel(panel, "models = [{ name = 'm', learner = 'mixed_logit', draws = 200 }]"), "m",
                        {{"time", mean}, {"sd:time", spread}, {"cost", -0.5}, {"asc:b", 0.5}});
    }
}

TEST(MixedLogit, CorrelationsAreRecoveredAndWtpSpaceWithAFixedPriceIsTheSameModel) {
    const SampleStudy panel = simulatedPanel(800, [](Random& random, bool /*isRich*/) {
        const double z = random.normal();
        return std::pair(-0.08 + 0.06 * z, -0.5 + 0.4 * (0.6 * z + 0.8 * random.normal()));
    });
    const Result result = runPanel(panel, R"(models = [
        { name = 'both', learner = 'mixed_logit', draws = 300, random = { time = 'normal', cost = 'normal' }, correlated = true },
        { name = 'utility', learner = 'mixed_logit', draws = 100, random = { time = 'normal', 'asc:a' = 'normal' } },
        { name = 'money', learner = 'mixed_logit', draws = 100, random = { time = 'normal', 'asc:a' = 'normal' }, wtp = 'cost' }])");
    expectRecovered(result, "both", {{"sd:time", 0.06}, {"sd:cost", 0.4}, {"correlation:time:cost", 0.6}});
    EXPECT_NEAR(result.model("money").summary.likelihood.atEstimate,
                result.model("utility").summary.likelihood.atEstimate, 0.01);
    EXPECT_NEAR(estimateOf(result, "money", "time").value,
                estimateOf(result, "utility", "time").value / -estimateOf(result, "utility", "cost").value, 1e-3);
    EXPECT_EQ(estimateOf(result, "utility", "asc:a").value, 0);
}

TEST(MixedLogit, IntervalsCoverAboutNinetyFivePercent) {
    const Settings settings = settingsOfToml("draws = 120\nrandom = { time = 'normal' }");
    const std::map<std::string, double> truths = {
        {"asc:b", 0.5}, {"asc:c", 0}, {"cost", -0.5}, {"time", -0.08}, {"sd:time", 0.06}};
    std::map<std::string, int> covered;
    constexpr int panels = 200;
    for (int seed = 1; seed <= panels; ++seed) {
        const Dataset data = choicesOf(simulatedPanel(150, normalTime, seed));
        const FitSummary fit =
            findLearner(Task::Choice, "mixed_logit").fit({data, data.rows()}, settings, {})->summary();
        for (const Estimate& estimate : fit.estimates)
            covered[estimate.parameter] +=
                std::abs(estimate.value - truths.at(estimate.parameter)) < 1.96 * estimate.robustError ? 1 : 0;
    }
    // 190 are expected, with a standard deviation of 3.
    for (const auto& [name, truth] : truths) {
        EXPECT_NEAR(covered[name], 190, 9) << name;
        RecordProperty("covered " + name, covered[name]);
    }
}

TEST(MixedLogit, ItsTablesFollowFromItsEstimatesOnAnyThreads) {
    const SampleStudy panel = simulatedPanel(400, normalTime);
    const std::string keys =
        R"(scenarios = [{ name = 'dearer', set = { cost_a = 'cost_a + 2', cost_b = 'cost_b + 2', cost_c = 'cost_c + 2' } }]
        models = [{ name = 'm', learner = 'mixed_logit', random = { time = 'normal' }, draws = 200 }])";
    const Result result = runPanel(panel, keys, 1);
    expectSameFits(result, runPanel(panel, keys, 3));
    const double mean = estimateOf(result, "m", "time").value;
    const double spread = estimateOf(result, "m", "sd:time").value;
    const double cost = estimateOf(result, "m", "cost").value;
    EXPECT_NEAR(cellWhere(result, "tastes", "parameter == 'time'", "wrong_sign"),
                std::erfc(-mean / spread / std::sqrt(2)) / 2, 0.003);
    EXPECT_NEAR(cellWhere(result, "tastes", "parameter == 'time / cost'", "q95"), (mean - 1.645 * spread) / cost,
                0.005);
    EXPECT_NEAR(cellWhere(result, "consumer_surplus", "model == 'm'", "per_choice"), -2, 1e-9);
    const Numbers means = result.table("conditional_means").table.numbers("time");
    EXPECT_EQ(means.size(), 400);
    EXPECT_NEAR(wayfold::mean(means), mean, 0.002);
    EXPECT_THAT(standardDeviation(means) / spread, AllOf(testing::Gt(0.6), testing::Lt(1)));
    EXPECT_LT(result.score("m", "train", "all", "log_likelihood"),
              result.model("m").summary.likelihood.atEstimate - 20);
}

TEST(MixedLogit, TooFewDrawsAreReported) {
    const SampleStudy panel = simulatedPanel(1000, normalTime);
    const auto warningsWith = [&](const std::string& draws) {
        return runPanel(panel,
                        "models = [{ name = 'm', learner = 'mixed_logit', random = { time = 'normal' }, draws = " +
                            draws + " }]")
            .warnings();
    };
    EXPECT_THAT(warningsWith("3"), Contains(HasSubstr("More draws would change the result")));
    EXPECT_THAT(warningsWith("200"), IsEmpty());
}

TEST(LatentClasses, ClassesAndTheirMembersAreRecoveredAndPredictNewData) {
    const ScratchFolder folder;
    const SampleStudy panel =
        withKeys(simulatedPanel(900,
                                [](Random& random, bool isRich) {
                                    const bool isHurried = random.uniform() < 1 / (1 + std::exp(isRich ? -0.5 : 1.5));
                                    return isHurried ? std::pair(-0.2, -0.2) : std::pair(-0.03, -0.9);
                                }),
                 "models = [{ name = 'm', learner = 'latent_class', shared = ['asc:b', 'asc:c'], membership = "
                 "['rich'], starts = 6 }]");
    const Result result = runStudy(loadStudy(writeSample(panel, folder.path())));
    expectRecovered(result, "m",
                    {{"class1:cost", -0.9},
                     {"class2:time", -0.2},
                     {"membership:class2", -1.5},
                     {"membership:class2:rich", 2},
                     {"share:class2", 0.4}});
    EXPECT_EQ(cellWhere(result, "fit_statistics", "model == 'm'", "starts"), 6);
    EXPECT_GT(cellWhere(result, "fit_statistics", "model == 'm'", "starts_at_best"), 1);
    EXPECT_NEAR(cellWhere(result, "class_profiles", "class == 2 and name == 'rich'", "value"), 0.77, 0.05);

    Table fresh = panel.table.select({17});
    fresh.remove("chosen");
    EXPECT_NEAR(predictNewData(result, {folder.write("new.csv", toCsv(fresh))}).table.numbers("m:b").at(0),
                result.table("predictions").table.numbers("m:b").at(17), 1e-12);
}

} // namespace
} // namespace wayfold::test
