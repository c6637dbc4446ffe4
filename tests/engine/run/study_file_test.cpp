#include "engine/fitting/lineup.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

TEST(StudyFile, RoundTripsAwkwardTextInOrder) {
    Study study = makeSample("choice").study;
    study.set("title", "A \"title\" \\ with\nlines, <b>ünï</b> and 'quotes'");
    study.set("data.derive", Value::map({{"z.last", "1e-7"}, {"a first", "`z.last` * 2"}}));
    for (const Study& original : {study, resolved(study)}) {
        const Study again = parseStudy(toToml(original));
        EXPECT_EQ(resolved(again), resolved(study));
        EXPECT_THAT(again.get("data.derive").keys(), ElementsAre("z.last", "a first"));
    }
}

TEST(StudyFile, FaultsNameTheirLine) {
    for (const auto& bad : std::vector<std::pair<std::string, std::string>>{
             {"titel = 'x'", "Line 2: Unknown key “titel”. The nearest known key is “title”."},
             {"[choice]\nchoosen = 'x'", "Line 3: Unknown key “choosen”. The nearest known key is “chosen”."},
             {"[[models]]\nlearner = 'xgboost'\nmaxdepth = 3",
              "Line 4: Unknown key “maxdepth”. The nearest known key is “max_depth”."},
             {"[[models]]\nlearner = 'probit'",
              "Line 3: Unknown learner “probit”. This kind of study has “observed_shares”, “mnl”"},
             {"[[models]]\nname = 'x'", "needs the key “learner”"},
             {"[models]\nlearner = 'mnl'", "must be a list of tables"},
             {"[bands]\nmodels = [8, 3]", "Line 3: “models” must be [first, last]"},
             {"[split]\ntest = 20", "Line 3: “test” must be a share"},
             {"choice = 3", "Line 2: A table of keys is expected"},
             {"format = 2", "from a newer Wayfold"},
             {"title = ", "Line 2: this is not valid TOML"}})
        EXPECT_THAT(errorOf([&] { parseStudy("kind = 'choice'\n" + bad.first); }), HasSubstr(bad.second));
    EXPECT_THAT(errorOf([] { parseStudy("kind = 'magic'"); }), HasSubstr("must be one of “choice”"));
}

TEST(StudyFile, FileNamesFollowASaveElsewhere) {
    const ScratchFolder folder;
    const Path original = folder.write("a/study.toml", "\xEF\xBB\xBFkind = 'choice'\r\ndata.files = ['in/*.csv']\r\n");
    const Path copy = folder.write("b/c/copy.toml", "");
    saveStudy(loadStudy(original), copy);
    EXPECT_EQ(loadStudy(copy).get("data.files").text(), "../../a/in/*.csv");
}

TEST(Lineup, AddsTheBaselineAndKeepsItOutOfEnsembles) {
    const Lineup lineup = Lineup::of(findRecipe("choice"), parseStudy("kind = 'choice'\npreset = 'quick'"));
    ASSERT_EQ(lineup.models.size(), 4U);
    EXPECT_EQ(lineup.models.back().name, "observed_shares");
    EXPECT_THAT(lineup.ensembles.at(0).members, ElementsAre(0, 1, 2));
}

TEST(Lineup, RefusesRepeatedNamesAndUnknownMembers) {
    const auto errorFor = [](const std::string& keys) {
        return errorOf([&] { Lineup::of(findRecipe("choice"), parseStudy("kind = 'choice'\n" + keys)); });
    };
    EXPECT_THAT(errorFor("models = [{ learner = 'mnl' }, { learner = 'mnl' }]"), HasSubstr("are called “mnl”"));
    EXPECT_THAT(errorFor("ensembles = [{ method = 'average', members = ['mpl'] }]"), HasSubstr("names “mpl”"));
    EXPECT_THAT(errorFor("ensembles = [{ method = 'average' }]"), HasSubstr("has no members"));
}

TEST(StudyEdits, ReferencesFollowRenamesAndRemovals) {
    Study study = withAllModels(makeSample("choice").study);
    study.set("ensembles.0.members", Value::list({"mnl", "mlp"}));
    const auto edit = [&](const char* key, const Value& value) {
        const Study before = study;
        study.set(key, value);
        followEdit(study, before, {});
    };
    edit("models.0.name", "logit");
    EXPECT_EQ(study.get("ensembles.0.members").text(), "logit, mlp");
    edit("models.1", {});
    EXPECT_EQ(study.get("ensembles.0.members").text(), "logit");
    edit("alternatives.3.name", "drive");
    EXPECT_EQ(study.get("alternatives.3.code").text(), "car");
    EXPECT_EQ(study.get("attributes.1.values.drive").text(), "cost_car");
    EXPECT_EQ(study.get("traits.0.alternatives").text(), "drive");
    edit("alternatives.0", {});
    EXPECT_FALSE(study.get("attributes.0.values.walk").isSet());
    EXPECT_FALSE(study.get("choice.reference").isSet());
}

} // namespace
} // namespace wayfold::test
