#include "engine/combine/combiner.h"
#include "engine/fitting/cross_validation.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

#include <set>

namespace wayfold::test {
namespace {

SampleStudy withLineup(SampleStudy sample, const std::string& toml) {
    const Study lineup = parseStudy("kind = '" + sample.study.kind() + "'\n" + toml);
    for (const char* key : {"models", "ensembles"})
        sample.study.set(key, lineup.get(key));
    return sample;
}

TEST(InnerFolds, HoldEachGroupOutOnceAndNoTestRow) {
    const Dataset data = choicesOf(choiceSample(50));
    Fold outer{Split(data.rows(), Sample::Train)};
    std::fill_n(outer.split.begin(), 50, Sample::Test);
    Rows held;
    for (const InnerFold& inner : innerFolds(data, outer, 4, 1)) {
        const Rows groups = pick(data.groups, inner.held);
        EXPECT_EQ(5 * std::set(groups.begin(), groups.end()).size(), inner.held.size());
        EXPECT_EQ(rowsOf(inner.fold.split, Sample::Test).size(), 50 + inner.held.size());
        held.insert(held.end(), inner.held.begin(), inner.held.end());
    }
    EXPECT_THAT(held, testing::UnorderedElementsAreArray(rowsOf(outer.split, Sample::Train)));
}

TEST(InnerFolds, OfASeriesFitOnThePastAlone) {
    const Dataset data{.features = Matrix(40, 1)};
    for (int k = 1;
         const InnerFold& inner : innerFolds(data, {.split = Split(40, Sample::Train), .periods = allRows(40)}, 3, 1)) {
        EXPECT_EQ(inner.held.front(), 10 * k++);
        EXPECT_EQ(inner.held.size(), 10);
        EXPECT_TRUE(std::is_sorted(inner.fold.split.begin(), inner.fold.split.end()));
    }
}

TEST(Tuning, PicksTheBetterSettingWithoutTheTestRows) {
    SampleStudy sample = withLineup(choiceSample(600), R"(
        models = [{ learner = "mnl" }, { learner = "xgboost", folds = 3, tune = { max_rounds = [1, 40], max_depth = [2, 3] } }]
        ensembles = [{ method = "distance_gate", repeats = 1, folds = 2, tune = { form = ["logit", "constant"] } }])");
    sample.study.set("split.test", "household > 500");
    const Result result = run(sample);
    const Table& trials = result.table("tuning").table;
    ASSERT_EQ(trials.rowCount(), 6);
    EXPECT_THAT(trials.column("settings").text(0), HasSubstr("max_rounds = 40"));
    EXPECT_GT(result.model("xgboost").summary.iterations, 1);

    Strings modes = textsOf(sample.table.column("mode"));
    std::fill(modes.begin() + 2500, modes.end(), "walk");
    sample.table.put(Column::ofTexts("mode", modes));
    const Result other = run(sample);
    EXPECT_EQ(other.table("tuning").table.numbers("loss"), trials.numbers("loss"));
    expectSameFits(result, other);
}

TEST(Tuning, ServesAZoneStudyWithRandomTrials) {
    const Result result = runFromFiles(withLineup(smallCity(), R"(
        models = [{ learner = "ridge", trials = 3, folds = 2, tune = { alpha = [0.1, 1, 10, 100, 1000] } }])"));
    const Strings tried = textsOf(result.table("tuning").table.column("settings"));
    EXPECT_EQ(std::set(tried.begin(), tried.end()).size(), 3);
    EXPECT_THAT(result.model("ridge").summary.notes, Contains(HasSubstr(tried.front())));
}

TEST(Tuning, BadValuesNameTheirCause) {
    const auto errorFor = [](const std::string& tune) {
        return errorOf(
            [&] { run(withLineup(choiceSample(100), "models = [{ learner = 'xgboost', tune = {" + tune + "} }]")); });
    };
    EXPECT_THAT(errorFor("max_dept = [2]"), HasSubstr("“max_depth”"));
    EXPECT_THAT(errorFor("max_depth = [2, -1]"), HasSubstr("whole number"));
    EXPECT_THAT(errorFor("max_depth = 2"), HasSubstr("list of values"));
}

TEST(GateVariants, EachShapesItsWeightsAsItSays) {
    const SampleStudy sample = withLineup(choiceSample(600), R"(
        models = [{ learner = "mnl" }, { learner = "xgboost", max_depth = 12, learning_rate = 0.5 }]
        ensembles = [{ name = "constant", method = "distance_gate", repeats = 1, form = "constant" },
                     { name = "honest", method = "distance_gate", repeats = 1, form = "constant", out_of_fold = 3 },
                     { name = "logit", method = "distance_gate", repeats = 1, form = "logit", over = ["rain", "cars"] },
                     { name = "person", method = "distance_gate", repeats = 1, per_person = true }])");
    SampleStudy unbanded = sample;
    unbanded.study.set("bands", {});
    const Result result = run(unbanded);
    const Dataset data = choicesOf(sample);
    const auto trees = [&](const char* gate) {
        return toNumbers(result.model(gate).combiner->weightsFor(data).col(1));
    };
    const auto distinct = [&](const char* gate) {
        std::set<long> rounded;
        for (const double weight : trees(gate))
            rounded.insert(std::lround(weight * 1e5));
        return rounded.size();
    };
    EXPECT_EQ(distinct("constant"), 1);
    EXPECT_LT(trees("honest").front(), trees("constant").front() - 0.1); // Deep trees flatter themselves in sample.
    EXPECT_EQ(distinct("logit"), 2 * 3);
    EXPECT_GT(distinct("person"), 100);
    EXPECT_NEAR(trees("person")[0], trees("person")[4], 1e-6);
}

} // namespace
} // namespace wayfold::test
