#include "engine/project/project_lock.h"
#include "engine/project/salvage.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

constexpr std::size_t bytesOfAPage = 4096;

/// Of a run that is damaged, nothing.
Strings verdictsThatOpen(const Project& project) {
    Strings verdicts;
    for (const ProjectStudy& study : project.studies)
        for (const ProjectRun& run : study.runs)
            errorOf([&] { verdicts.push_back(run.openResult()->verdict); });
    return verdicts;
}

class DamagedProject : public testing::Test {
protected:
    DamagedProject() {
        addRun(project, quickSample("choice"), folder.path());
        ProjectStudy& study = project.studies.front();
        for (int seed = 2; seed <= 4; ++seed) {
            study.study.set("seed", seed);
            study.runs.push_back(runAndKeep(study.study, *project.store, study.imports, {}));
            study.runs.back().name = "Run " + std::to_string(seed);
        }
        saveProject(project, ProjectLock(file));
    }

    ScratchFolder folder;
    Path file = folder.path() / "p.wayfold";
    Project project;
};

TEST_F(DamagedProject, KeepsItsOtherRunsWhicheverPageIsZeroed) {
    const std::string whole = readFile(file);
    const Strings verdicts = verdictsThatOpen(project);
    int salvaged = 0;
    for (std::size_t first = 0; first < whole.size(); first += bytesOfAPage) {
        SCOPED_TRACE(first / bytesOfAPage);
        writeFile(file, std::string(whole).replace(first, bytesOfAPage, bytesOfAPage, '\0'));
        const OpenedProject opened = openOrSalvage(file);
        const Strings left = verdictsThatOpen(opened.project);
        ASSERT_EQ(opened.project.studies.at(0).runs.size(), 4U);
        EXPECT_GE(left.size(), 2U); // One page can hold the starts of two results.
        EXPECT_THAT(left, testing::IsSubsetOf(verdicts));
        if (opened.damage.empty())
            continue;
        ++salvaged;
        if (left.size() < verdicts.size()) {
            EXPECT_THAT(opened.damage, Contains(HasSubstr("lost")));
        }
        saveProject(opened.project, ProjectLock(folder.path() / "mended.wayfold"));
        EXPECT_EQ(verdictsThatOpen(openProject(folder.path() / "mended.wayfold")), left);
    }
    EXPECT_GT(salvaged, 10);
}

TEST_F(DamagedProject, WithoutSparesMakesALostStudyAnewFromItsRuns) {
    for (const char* sql : {"DROP TABLE spare_entries", "DROP TABLE spare_imports", "DELETE FROM entries WHERE id = 1",
                            "DELETE FROM imports WHERE entry = 2", "VACUUM"})
        Database(file, Database::Access::Write).run(sql);
    const OpenedProject opened = openOrSalvage(file);
    EXPECT_THAT(opened.damage, ElementsAre(HasSubstr("damaged"), HasSubstr("lost: 1"), HasSubstr("Copies of data")));
    EXPECT_EQ(opened.project.studies.at(0).study.seed(), 4U);
    EXPECT_EQ(verdictsThatOpen(opened.project), verdictsThatOpen(project));
}

TEST_F(DamagedProject, KeepsItsFirstRunsWhenItIsCutShort) {
    const std::string whole = readFile(file);
    writeFile(file, whole.substr(0, whole.size() * 3 / 4));
    const OpenedProject opened = openOrSalvage(file);
    EXPECT_THAT(opened.damage, Contains(HasSubstr("lost")));
    EXPECT_THAT(verdictsThatOpen(opened.project), Not(IsEmpty()));
}

TEST_F(DamagedProject, TakesNoFurtherRunAndSaysWhatToDo) {
    EXPECT_EQ(verdictsThatOpen(openToExtend(file)), verdictsThatOpen(project));
    const std::string whole = readFile(file);
    writeFile(file, whole.substr(0, whole.size() * 3 / 4));
    EXPECT_THAT(errorOf([&] { openToExtend(file); }), HasSubstr("save what is left under another name"));
}

TEST_F(DamagedProject, IsNotTakenForOneOfANewerFormatOrAnotherFile) {
    Database(file, Database::Access::Write).run("PRAGMA user_version = 3");
    EXPECT_THAT(errorOf([&] { openOrSalvage(file); }), HasSubstr("from a newer Wayfold"));
    for (const std::string& bytes : {std::string(), std::string(3 * bytesOfAPage, '\0')})
        EXPECT_THAT(errorOf([&] { openOrSalvage(folder.write("x.wayfold", bytes)); }), HasSubstr("Cannot open"));
}

TEST_F(DamagedProject, DoesNotSpoilANewRunWithTheSameFit) {
    const std::string state = openProject(file).findRun("1").stored->packed()->states.begin()->first;
    Database(file, Database::Access::Write).run("UPDATE chunks SET bytes = zeroblob(9) WHERE hash = ?", {state});
    Project reopened = openProject(file);
    reopened.studies.front().runs.push_back(project.findRun("1"));
    saveProject(reopened, ProjectLock(file));
    const Project saved = openProject(file);
    EXPECT_EQ(errorOf([&] { saved.findRun("5").stored->packed()->states.at(state)->unpacked(Progress()); }),
              "no error");
}

TEST(DamagedFormat1, OpensWithoutItsFirstPage) {
    const ScratchFolder folder;
    const std::string bytes = readFile(fixture("format-1/choice.wayfold")).replace(0, bytesOfAPage, bytesOfAPage, '\0');
    EXPECT_EQ(verdictsThatOpen(openOrSalvage(folder.write("old.wayfold", bytes)).project),
              verdictsThatOpen(openProject(fixture("format-1/choice.wayfold"))));
}

TEST(StoredCopies, OfManyFilesOutlastTheirFolder) {
    const ScratchFolder folder;
    for (int number = 0; number < 100; ++number)
        folder.write(std::to_string(number) + ".csv", "n\n" + std::to_string(number));
    Study study = Study::ofKind("choice");
    study.set("data.files", Value::list({folder.path().string()}));
    const FileStore store;
    const Imports imports = store.import(study, {}, Progress());
    const std::vector<Path> copies = store.copiesOf(imports).begin()->second;
    std::filesystem::remove_all(copies.front().parent_path().parent_path());
    ASSERT_EQ(store.copiesOf(imports).begin()->second.size(), 100U);
    for (const Path& copy : copies)
        EXPECT_EQ(readFile(copy), "n\n" + copy.stem().string());
}

TEST(NewData, AreRefusedWhenTheRunsOwnFolderHasLostAFile) {
    const ScratchFolder folder;
    const SampleStudy sample = quickSample("choice");
    Study study = loadStudy(writeSample(sample, folder.path()));
    const Path last = folder.write("zz.csv", toCsv(sample.table.select(allRows(50))));
    study.set("data.files", Value::list({"*.csv"}));
    const Result result = runStudy(study);
    std::filesystem::remove(last);
    EXPECT_THAT(errorOf([&] { predictNewData(result, {folder.path() / sample.file}); }), HasSubstr("have changed"));
}

} // namespace
} // namespace wayfold::test
