#include "engine/combine/ensemble_method.h"
#include "engine/core/hash.h"
#include "engine/fitting/fitted_predictions.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/project/format2/fields.h"
#include "engine/project/project_lock.h"
#include "engine/project/stored_model.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "tests/support/project_support.h"
#include "tests/support/recorded_project.h"
#include "tests/support/support.h"

#include <set>

namespace wayfold::test {
namespace {

/// KIND.wayfold was saved by c85c533. KIND.zip has what that release exported from it, and predicted for new.csv.
class Format1 : public testing::TestWithParam<std::string>, protected RecordedProject {
protected:
    Format1() : RecordedProject("format-1/" + GetParam()) {}
};

TEST_P(Format1, ExportsAndPredictsAsItDidAlsoAfterAnUpgrade) {
    const std::string original = readFile(file);
    const Project project = openProject(file);
    expectTheSameExport(project.findRun({}));
    expectTheSamePredictions(project, "new.csv", "predicted/predictions.csv");
    EXPECT_TRUE(readFile(file) == original);

    const Path kept = saveProject(project, ProjectLock(file));
    EXPECT_EQ(kept.filename(), "old (format 1).wayfold");
    EXPECT_TRUE(readFile(kept) == original);
    EXPECT_EQ(Database(file, Database::Access::Read).integerOf("PRAGMA user_version"), 2);
    EXPECT_EQ(saveProject(openProject(file), ProjectLock(file)), Path());
    const Project upgraded = loadProject(file);
    expectTheSameExport(upgraded.findRun({}));
    expectTheSamePredictions(upgraded, "new.csv", "predicted/predictions.csv");
}

INSTANTIATE_TEST_SUITE_P(ProjectFormats, Format1, testing::Values("choice", "delay", "zones", "speed", "shares"),
                         [](const auto& info) { return info.param; });

TEST(ProjectFormats, Format1WithSeveralStudiesOpensWholeAndPredictsAsItDid) {
    const Project project = loadProject(fixture("format-1.wayfold"));
    ASSERT_EQ(project.studies.size(), 5U);
    for (const ProjectStudy& study : project.studies) {
        EXPECT_FALSE(study.runs.front().result->figures.empty());
        EXPECT_LT(driftOf(project, study.runs.front()), 1e-4) << study.study.kind();
    }
}

TEST(ProjectFormats, TheFixturesHoldAll40LearnersAnd8EnsemblesOfTheirRelease) {
    std::set<const void*> held;
    for (const std::string kind : {"choice", "delay", "zones", "speed", "shares"}) {
        const Task task = findRecipe(kind).task();
        const std::shared_ptr<const Result> result =
            openProject(fixture("format-1/" + kind + ".wayfold")).findRun({}).openResult();
        for (const FittedEntry& model : result->models) {
            if (model.combiner)
                held.insert(&findEnsembleMethod(task, model.method));
            else if (!model.repeats.empty())
                held.insert(&findLearner(task, model.method));
        }
    }
    EXPECT_EQ(held.size(), 48U);
}

TEST(ProjectFormats, AnUpgradeNeverReplacesAnotherKeptFile) {
    const ScratchFolder folder;
    const Path other = folder.write("a (format 1).wayfold", "another file");
    const Path file = folder.write("a.wayfold", readFile(fixture("format-1/shares.wayfold")));
    EXPECT_EQ(saveProject(openProject(file), ProjectLock(file)).filename(), "a (format 1, 2).wayfold");
    EXPECT_EQ(readFile(other), "another file");
}

class ManyRuns : public testing::Test {
protected:
    ManyRuns() {
        Project project;
        SampleStudy sample = quickSample("choice");
        sample.study.set("ensembles.0.method", "average");
        for (const int seed : {1, 2, 3}) {
            sample.study.set("seed", seed);
            addRun(project, sample, folder.path());
        }
        saveProject(project, ProjectLock(file));
    }

    void damage(const std::string& hash) const {
        Database(file, Database::Access::Write).run("UPDATE chunks SET bytes = zeroblob(9) WHERE hash = ?", {hash});
    }

    ScratchFolder folder;
    Path file = folder.path() / "many.wayfold";
};

TEST_F(ManyRuns, AreListedSavedAndOpenedWithoutDecodingTheOthers) {
    damage(openProject(file).findRun("1").stored->packed()->fields->hash);
    const Project project = openProject(file);
    saveProject(project, ProjectLock(file));
    std::filesystem::remove(file);
    for (const char* number : {"1", "2", "3"}) {
        EXPECT_THAT(project.findRun(number).outline()->models, Contains("mnl"));
        EXPECT_EQ(project.findRun(number).resultIfOpen(), nullptr);
    }
    EXPECT_EQ(project.findRun("2").openResult()->verdict, project.findRun("2").outline()->verdict);
    EXPECT_EQ(project.findRun("3").resultIfOpen(), nullptr);
    EXPECT_THAT(errorOf([&] { project.findRun("1").openResult(); }), HasSubstr("damaged"));
}

TEST_F(ManyRuns, OpenAndPredictWithoutAModelThatCannotBeDecoded) {
    damage(contentHash(stateOf(openProject(file).findRun("3").openResult()->model("mnl").repeats.front()).bytes()));
    const Project project = loadProject(file);
    const Result& result = *project.findRun("3").result;
    EXPECT_LT(result.score("mnl", "test", "all", "log_likelihood"), 0);
    const Prediction prediction = predictNewData(result, {folder.path() / quickSample("choice").file});
    EXPECT_THAT(prediction.table.names(),
                AllOf(Contains("observed_shares:car"), Not(Contains("mnl:car")), Not(Contains("average:car"))));
    EXPECT_THAT(prediction.health.at(0).message, HasSubstr("“mnl” cannot predict"));
}

TEST(StoredModels, OfANewerVersionOrAnUnknownLearnerSayWhy) {
    const auto nothing = [] { return std::string(); };
    EXPECT_THAT(storedModel(Task::Choice, {.method = "mnl"}, {stateVersion + 1, nothing})->obstacle(),
                HasSubstr("newer"));
    EXPECT_THAT(storedModel(Task::Choice, {.method = "oracle"}, {stateVersion, nothing})->obstacle(),
                HasSubstr("Unknown learner"));
}

TEST(StoredModels, PredictFromTheInputsThatTheyWereFittedOn) {
    Dataset fittedOn{
        .featureNames = {"a", "leg=x", "leg=y"}, .features = Matrix::Random(50, 3), .weights = Vector::Ones(50)};
    fittedOn.target = fittedOn.features * Vector::LinSpaced(3, 1, 3);
    FittedEntry entry{.name = "m", .repeats = {findLearner(Task::Regression, "linear").fit({fittedOn, 50}, {}, {})}};
    Dataset later = fittedOn;
    later.featureNames = {"holiday", "leg=x", "a", "leg=y"};
    later.features.resize(50, 4);
    later.features << Vector::Ones(50), fittedOn.features.col(1), fittedOn.features.col(0), fittedOn.features.col(2);
    for (const Strings& inputs : {fittedOn.featureNames, Strings{"a", "leg=", "weather:"}}) {
        entry.inputs = inputs;
        EXPECT_TRUE(predictWith({entry}, "m", later, Progress()).isApprox(fittedOn.target, 1e-6));
    }
    later.featureNames[2] = "b";
    EXPECT_THAT(errorOf([&] { predictWith({entry}, "m", later, Progress()); }), HasSubstr("the input “a”"));
}

struct EarlierRecord {
    std::string title;
    Numbers values;
    int width = 0;
};

void describe(Fields& fields, EarlierRecord& record) {
    fields("title", record.title);
    fields("values", record.values);
    fields("width", record.width);
}

struct LaterRecord {
    std::vector<EarlierRecord> parts;
    double width = 0.5;
    std::string title;
    bool isNew = true;
};

void describe(Fields& fields, LaterRecord& record) {
    fields("parts", record.parts);
    fields("width", record.width);
    fields("title", record.title);
    fields("is_new", record.isNew);
}

TEST(StoredFields, AreFoundByNameAndTypeAndOtherwiseKeepTheirDefault) {
    LaterRecord later;
    Fields::read(Fields::write(EarlierRecord{"old", {1, 2}, 7}), later);
    EXPECT_EQ(later.title, "old");
    EXPECT_EQ(later.width, 0.5);
    EXPECT_TRUE(later.isNew);

    const std::string bytes = Fields::write(LaterRecord{{{"inner", {3}}}, 2, "new", false});
    EarlierRecord earlier;
    Fields::read(bytes, earlier);
    EXPECT_EQ(earlier.title, "new");
    Fields::read(bytes, later);
    EXPECT_THAT(later.parts.at(0).values, ElementsAre(3));
    EXPECT_THROW(Fields::read(bytes.substr(0, bytes.size() - 1), later), InputError);
}

TEST(StoredLayouts, ShowEachTypeAndAMemberThatIsNotStored) {
    EXPECT_EQ(Fields::layout("r", EarlierRecord()), "r record of 3\nr.title text\nr.values[] number\nr.width int\n");
    Archive archive = Archive::ofLayout();
    std::vector<Likelihood> list;
    Matrix matrix;
    archive(list, matrix);
    EXPECT_EQ(archive.takeBytes(), "[{f8i4f8f8i4i4}]m8");
}

} // namespace
} // namespace wayfold::test
