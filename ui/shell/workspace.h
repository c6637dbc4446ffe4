#pragma once

#include "ui/document/project_session.h"

#include <QWidget>

#include <memory>

class QStackedWidget;

namespace wayfold {
struct OpenedProject;
}

namespace wayfold::ui {

class StartPage;
class StudyList;
class StudyView;

/// One project in a window: opens, switches, saves and closes its studies.
class Workspace : public QWidget {
    Q_OBJECT

public:
    Workspace();

    /// Null on the start page.
    StudyView* current() const;
    std::vector<StudyView*> studies() const;
    void showStartPage();
    ProjectSession& session() { return session_; }
    bool isModified() const;

    /// A project takes the place of what is open, and study files join it. Data files start one new study, of `kind` or
    /// else of the kind that they suggest.
    void open(const QStringList& files, const QString& kind = {});
    /// Asks which files to open.
    void browse();
    void openSample(const QString& kind);
    /// A new study with the settings and the data of a run.
    void duplicate(const ProjectRun& run);
    /// Offers the work of a window that has crashed: on that `project`, or on any. True when the user opens some.
    bool offerRecovery(const Path& project = {});
    bool isOpening() const { return opening_.isRunning(); }

    /// These return false when the user cancelled, or saving failed.
    bool saveProject(bool askForName);
    bool saveStudyFile(StudyView& view, QString file = {});
    bool removeStudy(StudyView& view);
    bool closeProject();

signals:
    /// Another study is current, or the current one changed.
    void changed();

private:
    QWidget* openingStrip();
    /// Starts a study of that kind on the same files. The old one stays if it holds any work.
    void reopenAs(StudyView& view, const QString& kind);
    StudyView& add(const ProjectStudy& study, const QString& file);

    void openProject(const Path& file, bool isAutosave);
    /// In an empty workspace. `file` is the project's, or the autosave's.
    void showProject(const OpenedProject& opened, const Path& file, bool isAutosave);
    std::vector<ProjectStudy> projectStudies() const;
    void remember(const QString& file);
    void refresh();

    std::shared_ptr<FitCache> cache_;
    StudyList* list_;
    QStackedWidget* pages_;
    StartPage* start_;
    /// Studies or runs came, went or were renamed since the last save.
    bool rearranged_ = false;
    ProjectSession session_;
    BackgroundTask opening_;
};

} // namespace wayfold::ui
