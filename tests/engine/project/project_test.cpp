#include "engine/core/random.h"
#include "engine/project/database.h"
#include "engine/project/project_lock.h"
#include "engine/released/result_archive.h"
#include "engine/result/run_comparison.h"
#include "engine/run/prediction.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

#include <csignal>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <optional>
#include <thread>
#include <tuple>

namespace wayfold::test {
namespace {

class EveryKind : public testing::TestWithParam<const char*> {};

TEST_P(EveryKind, ReopensElsewhereWithoutItsSourcesAndPredictsExactlyAsBefore) {
    const ScratchFolder here;
    const ScratchFolder there;
    Project project;
    addRun(project, everyModelSample(GetParam()), here.path() / "data");
    const ProjectRun& before = project.findRun({});
    for (const FittedEntry& model : before.result->models)
        ASSERT_FALSE(model.failed()) << model.name << ": " << model.summary.warnings.front();
    const double drift = driftOf(project, before);
    EXPECT_LT(drift, 1e-5); // Networks in single precision round by the size of their batch.
    saveProject(project, ProjectLock(here.path() / "a.wayfold"));
    std::filesystem::rename(here.path() / "a.wayfold", there.path() / "b.wayfold");

    const Project reopened = loadProject(there.path() / "b.wayfold");
    const ProjectRun& after = reopened.findRun(GetParam());
    EXPECT_EQ(stateOf(after.imports.front()), SourceState::Absent);
    EXPECT_TRUE(resultToBytes(*after.result) == resultToBytes(*before.result));
    EXPECT_EQ(driftOf(reopened, after), drift);
    const Path data =
        here.path() / "data" /
        (before.study.kind() == "shares" ? "simulated-versions.csv" : before.study.get("data.files.0").text());
    EXPECT_TRUE(
        toCsv(predictNewData(*after.result, {data}, {.copies = reopened.store->copiesOf(after.imports)}).table) ==
        toCsv(predictNewData(*before.result, {data}).table));
}

INSTANTIATE_TEST_SUITE_P(Project, EveryKind, testing::Values("choice", "delay", "zones", "speed", "shares"),
                         [](const auto& info) { return info.param; });

class SavedProject : public testing::Test {
protected:
    SavedProject() {
        addRun(project, quickSample("choice"), folder.path());
        saveProject(project, ProjectLock(file));
    }

    /// The exit status of `work` in a process of its own, which `meanwhile` may signal.
    static int inChild(const std::function<int()>& work, const std::function<void(pid_t)>& meanwhile) {
        const pid_t child = fork();
        if (child == 0)
            _exit(work());
        meanwhile(child);
        int status = 0;
        waitpid(child, &status, 0);
        return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    }

    ScratchFolder folder;
    Path file = folder.path() / "p.wayfold";
    Project project;
};

TEST_F(SavedProject, ASaveKilledAtAHundredMomentsLeavesTheOldOrTheNewWhole) {
    const std::string format1 = readFile(fixture("format-1/choice.wayfold"));
    const Path kept = folder.path() / "p (format 1).wayfold";
    Project larger = openProject(fixture("format-1/choice.wayfold"));
    larger.studies.push_back(larger.studies.front());
    const Stopwatch stopwatch;
    saveProject(larger, ProjectLock(file));
    const double seconds = stopwatch.elapsed().seconds;
    Random random(1);
    for (int attempt = 0; attempt < 100; ++attempt) {
        const bool upgrades = attempt % 2 == 0;
        if (upgrades) {
            std::filesystem::remove(kept);
            writeFile(file, format1);
        }
        inChild(
            [&]() -> int {
                for (const ProjectLock lock(file);; std::swap(project, larger))
                    saveProject(larger, lock);
            },
            [&](pid_t child) {
                std::this_thread::sleep_for(std::chrono::duration<double>(random.uniform(0, 3 * seconds)));
                kill(child, SIGKILL);
            });
        const Project survivor = loadProject(file);
        ASSERT_THAT(survivor.studies.size(), testing::AnyOf(1U, 2U));
        for (const ProjectStudy& study : survivor.studies)
            ASSERT_FALSE(study.runs.at(0).result->tables.empty());
        if (upgrades) {
            ASSERT_TRUE(readFile(std::filesystem::exists(kept) ? kept : file) == format1) << attempt;
        }
    }
    saveProject(project, ProjectLock(file)); // No lock is left behind.
}

TEST_F(SavedProject, AFullDiskLeavesTheOldFileAndNoDraft) {
    const std::string before = readFile(file);
    for (const std::size_t room : {std::size_t{0}, before.size() / 2, before.size() - 4096}) {
        EXPECT_EQ(inChild(
                      [&] {
                          std::signal(SIGXFSZ, SIG_IGN);
                          const rlimit limit{room, room};
                          setrlimit(RLIMIT_FSIZE, &limit);
                          return errorOf([&] { saveProject(project, ProjectLock(file)); }).starts_with("Cannot write")
                                     ? 0
                                     : 1;
                      },
                      [](pid_t /*child*/) {}),
                  0);
        EXPECT_TRUE(readFile(file) == before);
        EXPECT_FALSE(std::filesystem::exists(folder.path() / ".p.wayfold.part"));
    }
}

TEST_F(SavedProject, OnlyOneHolderMaySave) {
    std::optional<ProjectLock> first(file);
    EXPECT_THAT(errorOf([&] { const ProjectLock second(folder.path() / "." / "p.wayfold"); }),
                HasSubstr("open in another window"));
    EXPECT_EQ(loadProject(file).studies.size(), 1U);
    first.reset();
    EXPECT_EQ(errorOf([&] { const ProjectLock second(file); }), "no error");
    EXPECT_THAT(errorOf([&] { const ProjectLock nowhere(folder.path() / "absent" / "p.wayfold"); }),
                HasSubstr("Cannot write"));
}

TEST_F(SavedProject, DamagedForeignAndNewerFilesAreRefused) {
    const std::string whole = readFile(file);
    const auto errorAfter = [&](const char* sql) {
        writeFile(file, whole);
        Database(file, Database::Access::Write).run(sql);
        return errorOf([&] { loadProject(file); });
    };
    EXPECT_THAT(errorAfter("PRAGMA user_version = 3"), HasSubstr("from a newer Wayfold"));
    EXPECT_THAT(errorAfter("PRAGMA application_id = 7"), HasSubstr("not a Wayfold project"));
    for (const char* sql : {"UPDATE chunks SET bytes = zeroblob(9)", "DELETE FROM entries WHERE id = 2",
                            "UPDATE entries SET settings = settings || ' '"})
        EXPECT_THAT(errorAfter(sql), HasSubstr("damaged"));
    EXPECT_THAT(errorAfter("UPDATE imports SET path = '../outside.csv'"), HasSubstr("not a file name"));
    for (const std::string& bytes : {whole.substr(0, whole.size() / 2), std::string("a,b\n1,2\n"), std::string()})
        EXPECT_THAT(errorOf([&] { loadProject(folder.write("x.wayfold", bytes)); }), HasSubstr("Cannot open"));
}

TEST_F(SavedProject, AChangedSourceIsNoticedAndTheCopyStandsIn) {
    const Project reopened = loadProject(file);
    const ProjectStudy& study = reopened.studies.front();
    Imports standIns = study.imports;
    EXPECT_THAT(keepStandIns(standIns), IsEmpty());
    const Path source = study.imports.front().place;
    writeFile(source, toCsv(readCsv(source).select(allRows(300))));
    standIns = study.imports;
    EXPECT_THAT(keepStandIns(standIns).at(0).message, HasSubstr("has changed"));
    EXPECT_EQ(runAndKeep(study.study, *reopened.store, standIns, {}).result->fact("rows_read"), 600);
    EXPECT_THAT(errorOf([&] { predictNewData(*study.runs.front().result, {source}); }), HasSubstr("have changed"));

    const ProjectRun fewer = runAndKeep(study.study, *reopened.store, {}, {});
    const std::vector<ResultTable> compared = compareRuns("a", *study.runs.front().result, "b", *fewer.result);
    EXPECT_EQ(compared[0].table.numbers("second").front(), fewer.result->score("mnl", "test", "all", "log_likelihood"));
    EXPECT_THAT(textsOf(compared[1].table.column("key")), ElementsAre(HasSubstr("contents of")));
}

TEST(NewData, NeedNoTargetAndGetTheSamePredictions) {
    for (const auto& [kind, target, model] :
         {std::tuple{"choice", "mode", "mnl:car"}, {"delay", "actual_arrival", "ridge"}}) {
        const ScratchFolder folder;
        const SampleStudy sample = quickSample(kind);
        const Result result = runStudy(loadStudy(writeSample(sample, folder.path())));
        // The last train has not reached its terminus, and no traveller has chosen yet.
        Strings cells = textsOf(sample.table.column(target));
        std::fill(kind == std::string("choice") ? cells.begin() : cells.end() - 1, cells.end(), "");
        Table table = sample.table;
        table.put(Column::ofTexts(target, cells));
        const Table predicted = predictNewData(result, {folder.write("new.csv", toCsv(table))}).table;
        EXPECT_NEAR(predicted.numbers(model).back(), result.table("predictions").table.numbers(model).back(), 1e-9);
    }
}

TEST(NewData, ContinueASeriesPastItsEnd) {
    for (const auto& [kind, last] : {std::pair{"zones", 9}, {"speed", 1}}) {
        const ScratchFolder folder;
        SampleStudy sample = quickSample(kind);
        const Table whole = sample.table;
        const Column& times = whole.column(sample.study.kind() == "zones" ? "hour" : "time");
        const std::string lastDay = times.text(whole.rowCount() - 1).substr(0, 10);
        const Result result = runStudy(loadStudy(writeSample(sample, folder.path())));
        const Table day =
            whole.select(rowsWhere(whole.rowCount(), [&](int row) { return times.text(row).starts_with(lastDay); }));
        const Table predicted = predictNewData(result, {folder.write("new.csv", toCsv(day))}).table;
        EXPECT_GT(predicted.column("time").text(predicted.rowCount() - last).substr(0, 10), lastDay);
        EXPECT_NEAR(predicted.numbers("ridge").rbegin()[last],
                    result.table("predictions").table.numbers("ridge").back(), 1e-3);
    }
}

} // namespace
} // namespace wayfold::test
