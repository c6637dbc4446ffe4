#include "engine/project/project_lock.h"
#include "engine/run/export.h"
#include "engine/run/prediction.h"
#include "engine/table/csv_writer.h"
#include "tests/ui/open_study.h"
#include "ui/pages/export_clashes.h"

#include <QApplication>
#include <QDialog>
#include <QStandardPaths>

namespace wayfold::test {
namespace {

class LostWork : public OpenStudy {
protected:
    ~LostWork() override {
        for (const Path& orphan : ui::ProjectSession::orphans())
            std::filesystem::remove(orphan);
    }

    void keepFirstRows(int rows) const { writeFile(data, toCsv(readCsv(data).select(allRows(rows)))); }

    /// Closes the project, and leaves its autosave behind as a crash does.
    void crash() {
        workspace().session().autosave();
        user.waitUntil([&] { return !workspace().session().isAutosaving(); });
        const Path recovery =
            Path(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation).toStdString()) / "recovery";
        std::string autosave;
        for (const auto& entry : std::filesystem::directory_iterator(recovery))
            if (isProject(entry.path()))
                autosave = readFile(entry.path());
        user.inDialog([&] { workspace().closeProject(); }, user.answering(QMessageBox::Discard));
        writeFile(recovery / "crashed.wayfold", autosave);
    }

    void saveAndCrashAfterARun() {
        saveAs(file);
        user.run();
        crash();
    }
};

TEST_F(LostWork, NoSaveOrExportReplacesAFileUnaskedWhenItAddsTheEnding) {
    user.run();
    user.pickTab("steps", 3);
    const auto cancelling = [] { static_cast<QDialog*>(QApplication::activeModalWidget())->reject(); };
    for (const auto& [ending, open] : std::vector<std::pair<std::string, WindowDriver::Steps>>{
             {".wayfold", pressing(Qt::CTRL | Qt::SHIFT | Qt::Key_S)},
             {".toml", pressing(Qt::CTRL | Qt::Key_E)},
             {".pdf", [&] { user.click("exportPdf"); }}}) {
        const Path existing = folder.write("plan v1.2" + ending, "mine");
        const WindowDriver::Steps naming = user.naming(folder.path() / "plan v1.2");
        user.inDialogs(open, {naming, user.answering(QMessageBox::No, existing.filename().c_str()), cancelling});
        user.settle();
        EXPECT_EQ(readFile(existing), "mine");
        user.inDialogs(open, {naming, user.answering(QMessageBox::Yes)});
        user.settle();
        EXPECT_GT(readFile(existing).size(), 100U);
    }
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "plan v1.2"));
}

TEST_F(LostWork, AnExportOfTablesAsksAboutEveryFileThatItWouldReplace) {
    const Result& result = user.run();
    const ScratchFolder out;
    const Path own = out.write("predictions.csv", "mine");
    out.write("notes.csv", "mine");
    user.pickTab("steps", 3);
    user.inDialogs([&] { user.click("exportCsv"); },
                   {user.naming(out.path()), user.answering(QMessageBox::No, "holds “predictions.csv”.")});
    user.settle();
    EXPECT_EQ(readFile(own), "mine");
    const Strings written =
        transformed(exportCsv(result, out.path()), [](const Path& path) { return path.filename().string(); });
    EXPECT_THAT(ui::filesAtRiskFromExport(result, out.path()), testing::UnorderedElementsAreArray(written));
}

TEST_F(LostWork, SavingOnlyTheStudyFileDoesNotCloseItsRuns) {
    user.run();
    user.inDialogs([&] { workspace().closeProject(); },
                   {user.answering(QMessageBox::Save), user.naming(folder.path() / "only.toml")});
    EXPECT_EQ(workspace().studies().size(), 1U);
}

TEST_F(LostWork, AProjectKeepsItsDataWhenTheSourceAndTheTemporaryCopiesAreGone) {
    saveAs(file);
    std::filesystem::remove(data);
    for (const bool isReopened : {false, true}) {
        if (isReopened)
            user.open(file);
        const ImportedName& name = user.document().copies().imports().at(0);
        std::filesystem::remove_all(user.document().store()->copyOf(name, name.files[0]).parent_path().parent_path());
        ASSERT_TRUE(workspace().saveProject(false));
        EXPECT_EQ(openProject(file).studies.at(0).imports.size(), 1U);
    }
    EXPECT_EQ(user.run().fact("rows_read"), 600);
}

TEST_F(LostWork, TheDataStepAndTheRunUseTheSameRowsWhenTheSourceChanges) {
    keepFirstRows(500);
    EXPECT_EQ(user.run().fact("rows_read"), 600);
    EXPECT_EQ(user.document().table().rowCount(), 600);
    EXPECT_THAT(user.textOf("bannerText"), HasSubstr("has changed"));
    user.click("readSources");
    user.settle();
    EXPECT_EQ(user.document().table().rowCount(), 500);
    EXPECT_EQ(user.run().fact("rows_read"), 500);
    EXPECT_FALSE(user.shows("bannerText"));

    keepFirstRows(400);
    emit qGuiApp->applicationStateChanged(Qt::ApplicationActive);
    user.settle();
    EXPECT_TRUE(user.shows("readSources"));
}

TEST_F(LostWork, OpeningAProjectByItsNameOffersItsAutosave) {
    saveAndCrashAfterARun();
    user.inDialog([&] { user.open(file); }, user.answering(QMessageBox::Open, "“work”"));
    EXPECT_THAT(runNames(), ElementsAre("Run 1"));
    ASSERT_TRUE(workspace().saveProject(false));
    EXPECT_EQ(openProject(file).studies.at(0).runs.size(), 1U);
    EXPECT_THAT(ui::ProjectSession::orphans(), IsEmpty());
}

TEST_F(LostWork, AnAutosaveThatIsOlderThanItsProjectOpensAsACopy) {
    saveAndCrashAfterARun();
    user.inDialog([&] { user.open(file); }, user.answering(QMessageBox::Cancel));
    user.run();
    user.run();
    ASSERT_TRUE(workspace().saveProject(false));
    ASSERT_TRUE(workspace().closeProject());

    user.inDialog([&] { workspace().offerRecovery(); }, user.answering(QMessageBox::Open, "saved since"));
    user.settle();
    user.pickFile(pressing(QKeySequence::Save), folder.path() / "recovered.wayfold");
    EXPECT_EQ(openProject(folder.path() / "recovered.wayfold").studies.at(0).runs.size(), 1U);
    EXPECT_EQ(openProject(file).studies.at(0).runs.size(), 2U);
}

TEST_F(LostWork, OpeningTheOpenProjectAgainShowsWhatWasJustSaved) {
    saveAs(file);
    user.run();
    user.inDialog([&] { user.open(file); }, user.answering(QMessageBox::Save));
    EXPECT_THAT(runNames(), ElementsAre("Run 1"));
}

TEST_F(LostWork, ADamagedProjectOpensAsACopyAndSaysSo) {
    user.run();
    saveAs(file);
    ASSERT_TRUE(workspace().closeProject());
    const std::string damaged = readFile(file).replace(0, 4096, 4096, '\0');
    writeFile(file, damaged);
    user.inDialog([&] { user.open(file); }, user.answering(QMessageBox::Ok, "work.wayfold is damaged"));
    user.waitUntil([&] { return user.shows("answer"); });
    user.pickFile(pressing(QKeySequence::Save), folder.path() / "mended.wayfold");
    EXPECT_EQ(loadProject(folder.path() / "mended.wayfold").studies.at(0).runs.size(), 1U);
    EXPECT_TRUE(readFile(file) == damaged);
}

TEST_F(LostWork, AZoneFileBesideASurveyLeavesItsRunsFitForNewData) {
    const Path zones = folder.write("zones.geojson", R"({"type": "FeatureCollection", "features": [{"type": "Feature",
        "properties": {"id": 1}, "geometry": {"type": "Polygon", "coordinates": [[[4,52],[5,52],[5,53],[4,52]]]}}]})");
    user.document().set("gps.zones.file", zones.string(), "Drop");
    user.settle();
    const Result& result = user.run();
    ASSERT_EQ(result.sources.size(), 2U);
    const FileCopies copies = user.document().store()->copiesOf(user.document().runs().back().imports);
    EXPECT_EQ(predictNewData(result, {data}, {.copies = copies}).table.rowCount(), 600);
}

TEST(CommandLineProject, OpensUpToDateInEveryKind) {
    for (const Recipe* recipe : recipes()) {
        const ScratchFolder folder;
        Project project;
        SampleStudy sample = quickSample(recipe->id());
        if (recipe->id() == "speed")
            sample.study.set("search", Value::map({{"max_samples", 20}, {"generations", 1}}));
        addRun(project, sample, folder.path());
        saveProject(project, ProjectLock(folder.path() / "p.wayfold"));
        WindowDriver user;
        user.open(folder.path() / "p.wayfold");
        EXPECT_FALSE(user.document().isOutOfDate()) << recipe->id();
        user.document().set("seed", 2, "Seed");
        EXPECT_TRUE(user.document().isOutOfDate()) << recipe->id();
    }
}

} // namespace
} // namespace wayfold::test
