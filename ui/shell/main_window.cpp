#include "ui/shell/main_window.h"

#include "ui/common/help.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/map/tile_dialog.h"
#include "ui/shell/language_menu.h"
#include "ui/shell/run_actions.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QApplication>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QUndoGroup>

namespace wayfold::ui {
namespace {

QStringList localFiles(const QMimeData& data) {
    QStringList files;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            files << url.toLocalFile();
    return files;
}

/// The user's choice, else the desktop's.
bool wantsDark() {
    return QSettings().value("dark", QApplication::palette().window().color().lightness() < 128).toBool();
}

} // namespace

MainWindow::MainWindow() : undo_(new QUndoGroup(this)) {
    applyTheme(wantsDark() ? Theme::dark() : Theme::light());
    workspace_ = new Workspace;
    setCentralWidget(workspace_);
    setWindowIcon(icon("wayfold"));
    setAcceptDrops(true);
    addFileMenu();
    addEditMenu();
    addStudyMenu();
    addViewMenu();
    addHelpMenu();
    if (!restoreGeometry(QSettings().value("geometry").toByteArray()))
        resize(1280, 720);
    connect(workspace_, &Workspace::changed, this, &MainWindow::followWorkspace);
    followWorkspace();
}

void MainWindow::addFileMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&File"));
    menu->addAction(tr("&New study"), QKeySequence::New, workspace_, &Workspace::showStartPage);
    menu->addAction(tr("&Open…"), QKeySequence::Open, workspace_, &Workspace::browse);
    menu->addSeparator();
    menu->addAction(tr("&Save the project"), QKeySequence::Save, this, [this] { workspace_->saveProject(false); });
    menu->addAction(tr("Save the project &as…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                    [this] { workspace_->saveProject(true); });
    menu->addAction(tr("&Close the project"), Qt::CTRL | Qt::SHIFT | Qt::Key_W, this,
                    [this] { workspace_->closeProject(); });
    menu->addSeparator();
    studyActions_ << menu->addAction(tr("Save the study &file…"), Qt::CTRL | Qt::Key_E, this,
                                     [this] { workspace_->saveStudyFile(*workspace_->current()); })
                  << menu->addAction(tr("&Remove the study"), Qt::CTRL | Qt::Key_W, this,
                                     [this] { workspace_->removeStudy(*workspace_->current()); });
    menu->addSeparator();
    menu->addAction(tr("&Quit"), Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addEditMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Edit"));
    menu->addAction(undo_->createUndoAction(this, tr("&Undo")));
    menu->actions().back()->setShortcuts(QKeySequence::Undo);
    menu->addAction(undo_->createRedoAction(this, tr("&Redo")));
    menu->actions().back()->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
}

void MainWindow::addStudyMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Study"));
    studyActions_ << menu->addAction(tr("&Run"), Qt::CTRL | Qt::Key_R, this, [this] { workspace_->current()->run(); })
                  << menu->addAction(tr("&Cancel the run"), Qt::CTRL | Qt::Key_Period, this,
                                     [this] { workspace_->current()->document().running().cancel(); });
    menu->addSeparator();
    addRunActions(*menu, *workspace_);
    menu->addSeparator();
    for (int step = 0; const QString& title : {tr("&Data"), tr("&Models"), tr("R&esults"), tr("Re&port")}) {
        studyActions_ << menu->addAction(title, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + step), this, [this, step] {
            workspace_->current()->showStep(static_cast<StudyView::Step>(step));
        });
        ++step;
    }
}

void MainWindow::addViewMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&View"));
    QAction* dark = menu->addAction(tr("&Dark theme"), this, [](bool on) {
        QSettings().setValue("dark", on);
        applyTheme(on ? Theme::dark() : Theme::light());
    });
    dark->setCheckable(true);
    dark->setChecked(Theme::current().isDark);
    menu->addAction(tr("&Street tiles…"), this, [this] { editTileSettings(this); });
    addLanguageMenu(*menu);
}

void MainWindow::addHelpMenu() {
    QMenu* menu = menuBar()->addMenu(tr("&Help"));
    const auto ofStudy = [this] {
        return HelpTopic::ofKind(workspace_->current() ? workspace_->current()->document().study().kind() : "");
    };
    menu->addAction(tr("&Manual"), this, [this, ofStudy] { showHelp(this, ofStudy()); });
    menu->addAction(tr("Help on this &field or figure"), Qt::Key_F1, this,
                    [this, ofStudy] { showHelp(focusWidget() ? focusWidget() : this, ofStudy()); });
    menu->addAction(tr("&About Wayfold"), this, [this] {
        QMessageBox::about(
            this, tr("About Wayfold"),
            tr("Wayfold %1\n\nForecasts for transport analysts.\nFree software under the GNU General "
               "Public License, version 3 or later.\n\nThe Dutch and German texts are machine translations.")
                .arg(QApplication::applicationVersion()));
    });
}

void MainWindow::followWorkspace() {
    const StudyView* view = workspace_->current();
    for (QAction* action : studyActions_)
        action->setEnabled(view != nullptr);
    if (view)
        undo_->addStack(&view->document().undoStack());
    undo_->setActiveStack(view ? &view->document().undoStack() : nullptr);
    const QString project = qt(toText(workspace_->session().file().stem()));
    setWindowTitle(!project.isEmpty() ? project + "[*] – Wayfold"
                   : view             ? view->document().title() + "[*] – Wayfold"
                                      : "Wayfold[*]");
    setWindowModified(workspace_->isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    QSettings().setValue("geometry", saveGeometry());
    // The end of a desktop session closes the window before the caller of its dialog has gone on.
    event->setAccepted(!isInDialog() && workspace_->closeProject());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    workspace_->open(localFiles(*event->mimeData()));
}

} // namespace wayfold::ui
