#include "engine/project/project_lock.h"
#include "engine/result/presentation.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/ui/window_driver.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QTest>

#include <memory>

namespace wayfold::test {
namespace {

class ProjectWindow : public testing::Test {
protected:
    ProjectWindow() { user.open(writeSample(quickSample("choice"), folder.path())); }

    ScratchFolder folder;
    Path file = folder.path() / "work.wayfold";
    Path data = folder.path() / quickSample("choice").file;
    WindowDriver user;
};

TEST_F(ProjectWindow, RunsAreRenamedComparedDuplicatedDeletedAndKept) {
    user.run();
    user.inDialog([&] { user.press(Qt::Key_F2); },
                  [&] {
                      auto* dialog = static_cast<QInputDialog*>(QApplication::activeModalWidget());
                      dialog->setTextValue("<b>'; DROP TABLE entries");
                      dialog->accept();
                  });
    user.document().set("seed", 2, "Seed");
    const std::string verdict = user.run().verdict;
    user.inDialog(
        [&] { user.press(Qt::CTRL | Qt::Key_K); },
        [&] {
            user.waitUntil([&] { return user.shows("compared_settings"); });
            EXPECT_EQ(
                static_cast<QAbstractItemView*>(user.find("compared_settings"))->model()->index(0, 0).data().toString(),
                "seed");
            user.click("close");
        });
    user.run();
    user.inDialog([&] { user.press(Qt::CTRL | Qt::Key_Delete); }, user.answering(QMessageBox::Yes));
    user.press(Qt::CTRL | Qt::Key_D);
    user.waitUntil([&] { return user.window().workspace().studies().size() == 2; });
    user.pickFile([&] { user.press(QKeySequence::Save); }, file);
    EXPECT_FALSE(user.window().isWindowModified());
    user.press(Qt::CTRL | Qt::SHIFT | Qt::Key_W);

    const Path fresh = folder.path() / "fresh.csv";
    std::filesystem::rename(data, fresh);
    user.open(file);
    EXPECT_THAT(user.document().prospect().summary, HasSubstr("600 usable"));
    const std::vector<ui::Run>& runs = user.window().workspace().studies().front()->document().runs();
    ASSERT_EQ(runs.size(), 2U);
    EXPECT_EQ(runs[0].name, "<b>'; DROP TABLE entries");
    EXPECT_EQ(runs[1].openResult()->verdict, verdict);
    EXPECT_EQ(user.run().verdict, verdict);
}

TEST_F(ProjectWindow, AChangedSourceIsNoticedAndASecondWindowCannotSaveOverTheFirst) {
    user.pickFile([&] { user.press(QKeySequence::Save); }, file);
    writeFile(data, toCsv(readCsv(data).select(allRows(500))));
    const std::string saved = readFile(file);
    WindowDriver second;
    second.open(file);
    EXPECT_THAT(second.textOf("qt_msgbox_label"), HasSubstr("open in another window"));
    QApplication::activeModalWidget()->close();
    EXPECT_THAT(second.window().workspace().session().save(file).toStdString(), HasSubstr("open in another window"));
    EXPECT_TRUE(readFile(file) == saved);

    EXPECT_THAT(second.document().prospect().summary, HasSubstr("600 usable"));
    EXPECT_THAT(second.textOf("bannerText"), HasSubstr("has changed"));
    second.click("readSources");
    second.settle();
    EXPECT_THAT(second.document().prospect().summary, HasSubstr("500 usable"));
}

TEST_F(ProjectWindow, AnOldProjectDecodesOnlyTheShownRunAndIsKeptWhenSaved) {
    const std::string original = readFile(fixture("format-1.wayfold"));
    writeFile(file, original);
    WindowDriver next;
    next.open(file);
    next.waitUntil([&] { return next.shows("answer"); });
    ASSERT_EQ(next.window().workspace().studies().size(), 5U);
    for (const ui::StudyView* view : next.window().workspace().studies())
        EXPECT_EQ(view->document().runs().front().resultIfOpen() != nullptr, &view->document() == &next.document());

    ASSERT_TRUE(next.window().workspace().saveProject(false));
    EXPECT_THAT(next.textOf("qt_msgbox_label"), HasSubstr("work (format 1).wayfold"));
    EXPECT_TRUE(readFile(folder.path() / "work (format 1).wayfold") == original);
}

TEST_F(ProjectWindow, AnAutosaveIsOfferedAfterACrash) {
    const std::string answer = joined(presented(user.run()).brief.answer, "\n");
    ui::ProjectSession& session = user.window().workspace().session();
    session.autosave();
    user.waitUntil([&] { return !session.isAutosaving(); });
    EXPECT_THAT(ui::ProjectSession::orphans(), IsEmpty());
    // What a crash leaves: the file, without its lock.
    for (const auto& entry : std::filesystem::recursive_directory_iterator(qgetenv("XDG_DATA_HOME").toStdString()))
        if (isProject(entry.path()))
            writeFile(file = entry.path().parent_path() / "crashed.tmp", readFile(entry.path()));
    std::filesystem::rename(file, Path(file).replace_extension(".wayfold"));

    WindowDriver next;
    next.inDialog([&] { next.window().workspace().offerRecovery(); }, next.answering(QMessageBox::Open));
    next.settle();
    next.waitUntil([&] { return next.shows("answer"); });
    EXPECT_EQ(next.textOf("answer"), answer);
    next.inDialog([&] { next.window().close(); }, next.answering(QMessageBox::Discard));
    EXPECT_THAT(ui::ProjectSession::orphans(), IsEmpty());
}

TEST_F(ProjectWindow, ARunIsAppliedToNewData) {
    user.run();
    user.pickTab("steps", 3);
    QTimer exporter;
    exporter.callOnTimeout([&] {
        if (!user.shows("predicted") || user.textOf("predicted") != "Predictions for 600 rows.")
            return;
        exporter.stop();
        user.click("close");
    });
    exporter.start(20);
    user.pickFile([&] { user.click("applyToNewData"); }, data);
    EXPECT_FALSE(exporter.isActive());
}

TEST(WindowAtWork, EditingCancellingAndClosingAreSafeAtEveryStage) {
    for (const Recipe* recipe : recipes()) {
        const ScratchFolder folder;
        const Path study = writeSample(quickSample(recipe->id()), folder.path());
        for (int stages = 0, finished = 0; finished == 0; ++stages) {
            auto user = std::make_unique<WindowDriver>();
            user->window().workspace().open({study.c_str()});
            user->settle();
            ui::StudyDocument& document = user->document();
            QStringList seen;
            QObject listener;
            QObject::connect(&document.running(), &ui::BackgroundTask::progressed, &listener,
                             [&](const QString& stage) {
                                 if (!seen.contains(stage))
                                     seen << stage;
                             });
            user->click("run");
            user->waitUntil([&] { return seen.size() >= stages || !document.running().isRunning(); });
            finished = static_cast<int>(document.runs().size());
            document.set("seed", 2, "Seed");
            if (stages % 2 == 0)
                document.running().cancel();
            for (const ui::Run& run : document.runs())
                EXPECT_EQ(run.result->study.seed(), 1U);
            EXPECT_TRUE(stages % 2 == 1 || !document.running().isRunning());
            user.reset();
        }
    }
}

} // namespace
} // namespace wayfold::test
