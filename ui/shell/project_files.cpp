#include "engine/project/autosave.h"
#include "engine/project/salvage.h"
#include "ui/common/widgets.h"
#include "ui/document/study_document.h"
#include "ui/shell/study_view.h"
#include "ui/shell/workspace.h"

#include <QMessageBox>
#include <QStackedWidget>

#include <algorithm>
#include <utility>

namespace wayfold::ui {

std::vector<ProjectStudy> Workspace::projectStudies() const {
    std::vector<ProjectStudy> all;
    for (const StudyView* view : studies()) {
        const StudyDocument& document = view->document();
        all.push_back(
            {document.study(), document.copies().imports(), {document.runs().begin(), document.runs().end()}});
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
        const std::string stamp = stampOf(file);
        return [this, file, isAutosave, stamp, opened = openOrSalvage(file, progress)] {
            if (!closeProject())
                return;
            if (stampOf(file) == stamp)
                showProject(opened, file, isAutosave);
            else // It was saved meanwhile, perhaps by closing it.
                openProject(file, isAutosave);
        };
    });
}

void Workspace::showProject(const OpenedProject& opened, const Path& file, bool isAutosave) {
    // A save must replace neither a damaged file, nor work that is newer than an autosave.
    const bool isDamaged = !opened.damage.empty();
    const bool isCopy = isDamaged || (isAutosave && Autosave::at(file).isOvertaken);
    const Path own = isAutosave ? toPath(opened.project.origin) : file;
    const QString refusal = session_.adopt(opened.project, isCopy ? Path() : own);
    for (const ProjectStudy& study : opened.project.studies) {
        StudyView& view = add(study, {});
        if (!study.runs.empty())
            view.showStep(StudyView::Step::Results);
    }
    rearranged_ = isAutosave || isDamaged;
    if (isAutosave)
        session_.takeOver(file);
    else
        remember(qt(toText(file)));
    refresh();
    if (isDamaged)
        showError(this, qt(joined(opened.damage, "\n")) + "\n\n" +
                            tr("This window has a copy of the project. %1").arg(tr("Save it under another name.")));
    else if (!refusal.isEmpty())
        showError(this, tr("This window has a copy of the project. %1").arg(refusal));
}

bool Workspace::saveProject(bool askForName) {
    if (current())
        current()->finishTyping();
    QString file = qt(toText(session_.file()));
    if (askForName || file.isEmpty())
        file = askForNewFile(this, tr("Save the project"),
                             (current() ? current()->document().title() : tr("project")) + ".wayfold",
                             tr("Projects (*.wayfold)") + (current() ? ";;" + tr("Studies (*.toml)") : QString()));
    if (file.isEmpty())
        return false;
    if (file.endsWith(".toml", Qt::CaseInsensitive) && current())
        return saveStudyFile(*current(), file) && !isModified();  // A study file holds no runs.
    const bool wasRearranged = std::exchange(rearranged_, false); // A run may finish meanwhile.
    setCursor(Qt::BusyCursor);
    const QString failure = session_.save(toPath(file));
    unsetCursor();
    if (!failure.isEmpty()) {
        rearranged_ = rearranged_ || wasRearranged;
        showError(this, failure);
        return false;
    }
    for (StudyView* view : studies())
        view->document().undoStack().setClean();
    remember(qt(toText(session_.file())));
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
                             document.file().empty() ? document.title() + ".toml" : qt(fileNameOf(document.file())),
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
        if (answer == QMessageBox::Save && isModified()) // A run has finished during the save.
            return closeProject();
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
