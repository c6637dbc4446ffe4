#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QStackedWidget>

#include <algorithm>
#include <utility>

namespace wayfold::ui {

std::vector<ProjectStudy> Workspace::projectStudies() const {
    std::vector<ProjectStudy> all;
    for (const StudyView* view : studies()) {
        const StudyDocument& document = view->document();
        all.push_back({document.study(), document.standIns(), {document.runs().begin(), document.runs().end()}});
    }
    return all;
}

bool Workspace::isModified() const {
    const std::vector<StudyView*> views = studies();
    return rearranged_ ||
           std::any_of(views.begin(), views.end(), [](const StudyView* view) { return view->document().isModified(); });
}

void Workspace::openProject(const Path& file, bool isAutosave) {
    opening_.start([=, this](const Progress& progress) -> BackgroundTask::Finish {
        Project project = wayfold::openProject(file, progress);
        std::vector<Health> notices;
        notices.reserve(project.studies.size());
        for (ProjectStudy& study : project.studies)
            notices.push_back(keepStandIns(study.imports));
        return [=, this] {
            if (!closeProject())
                return;
            const QString refusal = session_.adopt(project, isAutosave ? Path(project.origin) : file);
            for (std::size_t i = 0; i < notices.size(); ++i) {
                StudyView& view = add(project.studies[i], {});
                view.document().setSourceNotices(notices[i]);
                if (!project.studies[i].runs.empty())
                    view.showStep(StudyView::Step::Results);
            }
            rearranged_ = isAutosave;
            if (isAutosave)
                session_.takeOver(file);
            else
                remember(qt(file.string()));
            refresh();
            if (!refusal.isEmpty())
                showError(this, tr("This window has a copy of the project. %1").arg(refusal));
        };
    });
}

void Workspace::offerRecovery() {
    for (const Path& orphan : ProjectSession::orphans()) {
        const int answer =
            ask(this,
                tr("Wayfold did not close properly. Open the unsaved work of %1?")
                    .arg(QLocale().toString(QFileInfo(qt(orphan.string())).lastModified(), QLocale::ShortFormat)),
                QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel);
        if (answer == QMessageBox::Open)
            openProject(orphan, true);
        if (answer != QMessageBox::Discard)
            return;
        QFile::remove(qt(orphan.string()));
    }
}

bool Workspace::saveProject(bool askForName) {
    if (current())
        current()->finishTyping();
    QString file = qt(session_.file().string());
    if (askForName || file.isEmpty())
        file = askForNewFile(this, tr("Save the project"),
                             (current() ? current()->document().title() : tr("project")) + ".wayfold",
                             tr("Projects (*.wayfold)"));
    if (file.isEmpty())
        return false;
    if (file.endsWith(".toml", Qt::CaseInsensitive) && current())
        return saveStudyFile(*current(), file);
    const bool wasRearranged = std::exchange(rearranged_, false); // A run may finish meanwhile.
    setCursor(Qt::BusyCursor);
    const QString failure = session_.save(toPath(isProject(toPath(file)) ? file : file + ".wayfold"));
    unsetCursor();
    if (!failure.isEmpty()) {
        rearranged_ = rearranged_ || wasRearranged;
        showError(this, failure);
        return false;
    }
    for (StudyView* view : studies())
        view->document().undoStack().setClean();
    remember(qt(session_.file().string()));
    refresh();
    if (!session_.keptFile().empty())
        showNote(this, qt(describeKeptFile(session_.keptFile())));
    return true;
}

bool Workspace::saveStudyFile(StudyView& view, QString file) {
    view.finishTyping();
    StudyDocument& document = view.document();
    if (file.isEmpty())
        file = askForNewFile(this, tr("Save the study file"),
                             document.file().empty() ? document.title() + ".toml"
                                                     : qt(document.file().filename().string()),
                             tr("Studies (*.toml)"));
    if (file.isEmpty())
        return false;
    // The project has not got these edits.
    rearranged_ = rearranged_ || (document.isModified() && !session_.file().empty());
    try {
        document.saveAs(toPath(file));
    } catch (const InputError& error) {
        showError(this, error.what());
        return false;
    }
    remember(file);
    return true;
}

bool Workspace::removeStudy(StudyView& view) {
    pages_->setCurrentWidget(&view);
    view.finishTyping();
    StudyDocument& document = view.document();
    const bool isSaved = !session_.file().empty();
    if ((isSaved || document.isModified() || !document.runs().empty() || document.running().isRunning()) &&
        ask(this, tr("Remove “%1” and its runs from the project?").arg(document.title()),
            QMessageBox::Discard | QMessageBox::Cancel) != QMessageBox::Discard)
        return false;
    pages_->removeWidget(&view);
    delete &view;
    rearranged_ = isSaved || (rearranged_ && !studies().empty());
    if (rearranged_)
        session_.touch();
    else if (studies().empty())
        session_.adopt({}, {});
    refresh();
    return true;
}

bool Workspace::closeProject() {
    if (current())
        current()->finishTyping();
    const std::vector<StudyView*> views = studies();
    const bool busy = std::any_of(views.begin(), views.end(), [](StudyView* view) {
        return view->document().running().isRunning() || view->document().exporting().isRunning();
    });
    if (isModified() || busy) {
        const int answer = isModified() ? ask(this, tr("Save the studies and their runs as a project?"),
                                              QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel)
                                        : ask(this, tr("Wayfold is still at work. Stop and close?"),
                                              QMessageBox::Close | QMessageBox::Cancel);
        if (answer == QMessageBox::Cancel || (answer == QMessageBox::Save && !saveProject(false)))
            return false;
    }
    for (StudyView* view : views) {
        pages_->removeWidget(view);
        delete view;
    }
    session_.adopt({}, {});
    rearranged_ = false;
    refresh();
    return true;
}

} // namespace wayfold::ui
