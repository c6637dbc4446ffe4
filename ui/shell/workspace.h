#pragma once

#include "ui/common/background_task.h"

#include <QWidget>

class QStackedWidget;

namespace wayfold {
class FitCache;
class Study;
} // namespace wayfold

namespace wayfold::ui {

class StartPage;
class StudyList;
class StudyView;

/// The open studies and the start page: opens, switches, saves and closes them.
class Workspace : public QWidget {
    Q_OBJECT

public:
    Workspace();

    /// Null on the start page.
    StudyView* current() const;
    void showStartPage();

    /// Study files open as they are. Data files start one new study, of `kind` or else of the kind that they suggest.
    void open(const QStringList& files, const QString& kind = {});
    void openSample(const QString& kind);
    /// These return false when the user cancelled, or saving failed.
    bool save(StudyView& view, bool askForName);
    bool closeStudy(StudyView& view);
    bool closeAll();

signals:
    /// Another study is current, or the current one changed.
    void changed();

private:
    StudyView& add(const Study& study, const QString& file);
    std::vector<StudyView*> studies() const;
    void remember(const QString& file);
    void refresh();

    std::shared_ptr<FitCache> cache_;
    StudyList* list_;
    QStackedWidget* pages_;
    StartPage* start_;
    BackgroundTask opening_;
};

} // namespace wayfold::ui
