#include "engine/core/random.h"
#include "engine/table/csv_writer.h"
#include "tests/support/project_support.h"
#include "tests/ui/window_driver.h"
#include "ui/common/widgets.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPointer>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>
#include <QTest>
#include <QTimer>

#include <algorithm>

namespace wayfold::test {
namespace {

/// A user who starts a task, at once does something else, and leaves each dialog open until the tasks have ended. The
/// seed fixes the draws; what they meet depends on the timing.
class Wanderer {
public:
    explicit Wanderer(std::uint64_t seed) : random_(seed) {
        QSettings().setValue("lastFolder", folder_.path().c_str());
        SampleStudy sample = quickSample("choice");
        sample.table = sample.table.select(allRows(150));
        sample.study.set("models", Value::list({Value::map({{"learner", "observed_shares"}})}));
        studyFile_ = writeSample(sample, folder_.path());
        data_ = folder_.path() / sample.file;
        rows_ = sample.table;
        exports_.write("trips.csv", toCsv(rows_)); // The walk may also choose this folder as its data.
        user.open(studyFile_);
        user.run();
        user.pickFile([&] { workspace().saveProject(true); }, project_);
        QTimer::singleShot(0, &clock_, [this] { attendToDialogs(); });
    }

    ui::Workspace& workspace() { return user.window().workspace(); }

    void step() {
        startTask();
        act();
        user.waitUntil([] { return !ui::isInDialog(); });
        QTest::qWait(below(10));
    }

    /// Until a study is open and no task is left.
    void rest() {
        user.waitUntil([this] { return !workspace().isOpening() && !isAtWork() && !ui::isInDialog(); });
        user.open(studyFile_);
        user.waitUntil([this] { return !isAtWork() && !ui::isInDialog(); });
    }

    WindowDriver user;
    int dialogsOverTasks = 0;

private:
    int below(qsizetype count) { return random_.below(count); }

    bool isAtWork() {
        const std::vector<ui::StudyView*> views = workspace().studies();
        return std::any_of(views.begin(), views.end(), [](const ui::StudyView* view) {
            return view->document().isChecking() || view->document().running().isRunning();
        });
    }

    void startTask() {
        ui::StudyView* view = workspace().current();
        const int task = view ? below(8) : below(2);
        if (task == 0) {
            workspace().open({project_.c_str()});
        } else if (task == 1) {
            workspace().open({studyFile_.c_str()});
        } else if (task == 2) {
            workspace().session().autosave();
        } else if (task == 3) {
            writeFile(data_, toCsv(rows_.select(allRows(100 + below(50)))));
            view->document().readSources();
        } else if (task == 4) { // A step more or less rebuilds forms.
            const bool hasStep = view->document().study().get("data.derive").isSet();
            view->document().set("data.derive", hasStep ? Value() : Value::map({{"one", "1"}}), "Step");
        } else {
            view->run();
        }
    }

    void act() {
        const int deed = workspace().current() ? below(10) : 0;
        if (deed < 6)
            useShortcut();
        else if (deed < 7)
            showAnotherTab();
        else
            clickAButton();
    }

    /// The actions without a shortcut change the user's settings.
    void useShortcut() {
        QList<QAction*> actions = user.window().findChildren<QAction*>();
        actions.removeIf([](const QAction* action) {
            const QKeySequence keys = action->shortcut();
            return keys.isEmpty() || !action->isEnabled() || keys == QKeySequence(Qt::CTRL | Qt::Key_Q) ||
                   keys == QKeySequence(Qt::Key_F1);
        });
        actions[below(actions.size())]->trigger();
    }

    template <class Widget>
    Widget* anyInStudy() {
        QList<Widget*> widgets = workspace().current()->findChildren<Widget*>();
        widgets.removeIf([](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        return widgets.isEmpty() ? nullptr : widgets[below(widgets.size())];
    }

    void showAnotherTab() {
        if (auto* tabs = anyInStudy<QTabBar>())
            tabs->setCurrentIndex(below(tabs->count()));
    }

    /// The buttons of the Models step would bring slow learners.
    void clickAButton() {
        if (workspace().current()->findChild<QTabBar*>("steps")->currentIndex() == 1)
            workspace().current()->showStep(ui::StudyView::Step::Data);
        if (auto* button = anyInStudy<QPushButton>())
            button->click();
    }

    void attendToDialogs() {
        // Set anew each time, since a timer does not fire within a dialog that its own slot has opened.
        QTimer::singleShot(5, &clock_, [this] { attendToDialogs(); });
        QWidget* top =
            QApplication::activePopupWidget() ? QApplication::activePopupWidget() : QApplication::activeModalWidget();
        if (!top)
            return;
        if (top != attended_) {
            attended_ = top;
            patience_ = 4;
            dialogsOverTasks += isAtWork() || workspace().isOpening() ? 1 : 0;
        }
        if (isAtWork() || --patience_ > 0)
            return;
        attended_ = nullptr;
        if (auto* menu = qobject_cast<QMenu*>(top))
            pickFrom(*menu);
        else if (auto* box = qobject_cast<QMessageBox*>(top))
            box->buttons()[below(box->buttons().size())]->click();
        else if (auto* files = qobject_cast<QFileDialog*>(top))
            nameAFile(*files);
        else if (auto* dialog = qobject_cast<QDialog*>(top))
            dialog->done(below(3) == 0 ? QDialog::Rejected : QDialog::Accepted);
        else
            top->close();
    }

    void pickFrom(QMenu& menu) {
        QAction* action = menu.actions().value(below(menu.actions().size()));
        if (!action || !action->isEnabled() || action->isSeparator() || action->menu()) {
            menu.close();
            return;
        }
        menu.setActiveAction(action);
        QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
        QApplication::sendEvent(&menu, &enter);
    }

    void nameAFile(QFileDialog& dialog) {
        if (below(4) == 0) {
            dialog.reject();
            return;
        }
        const bool takesProjects = dialog.nameFilters().join("").contains("*.wayfold");
        const Path file = dialog.acceptMode() == QFileDialog::AcceptSave ? folder_.path() / "plan v1.2"
                          : dialog.fileMode() == QFileDialog::Directory  ? exports_.path()
                          : takesProjects                                ? project_
                                                                         : data_;
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->clearFocus();
        name->setText(file.c_str());
        static_cast<QDialog&>(dialog).accept();
    }

    Random random_;
    ScratchFolder folder_;
    ScratchFolder exports_;
    Path project_ = folder_.path() / "walk.wayfold";
    Path studyFile_;
    Path data_;
    Table rows_;
    QPointer<QWidget> attended_;
    int patience_ = 0;
    QObject clock_;
};

/// GoogleTest's `--gtest_shuffle --gtest_random_seed=N` gives other walks.
TEST(RandomWalk, EndsWithWorkThatCanBeSavedAndOpened) {
    const int seed = GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 1;
    Wanderer wanderer(seed);
    for (int step = 0; step < 80; ++step)
        wanderer.step();
    wanderer.rest();
    EXPECT_GE(wanderer.dialogsOverTasks, 5);

    const ScratchFolder folder;
    ASSERT_EQ(wanderer.workspace().session().save(folder.path() / "end.wayfold").toStdString(), "");
    const Project saved = loadProject(folder.path() / "end.wayfold");
    const std::vector<ui::StudyView*> views = wanderer.workspace().studies();
    ASSERT_EQ(saved.studies.size(), views.size());
    for (std::size_t i = 0; i < views.size(); ++i) {
        EXPECT_FALSE(saved.studies[i].imports.empty()) << saved.studies[i].study.content().text();
        EXPECT_EQ(transformed(saved.studies[i].runs, &ProjectRun::name),
                  transformed(views[i]->document().runs(), &ProjectRun::name));
    }
}

} // namespace
} // namespace wayfold::test
