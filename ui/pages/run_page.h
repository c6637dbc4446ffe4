#pragma once

#include "ui/common/background_task.h"

#include <QWidget>

class QLabel;
class QStackedLayout;

namespace wayfold {
struct Result;
}

namespace wayfold::ui {

class StudyDocument;

/// A step that shows a run. It says what to do while there is none, and builds its content when it comes into view.
class RunPage : public QWidget {
    Q_OBJECT

public:
    using Builder = std::function<QWidget*(StudyDocument&)>;

    RunPage(StudyDocument& document, Builder build);

    /// During a run, shows the leaderboard so far, or the figures of searches.
    void showRunsLive();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void openRun();
    void rebuild();
    /// Says why there is nothing to show.
    void advise();

    StudyDocument& document_;
    Builder build_;
    QStackedLayout* stack_;
    QLabel* title_;
    QLabel* advice_;
    QWidget* content_ = nullptr;
    std::shared_ptr<const Result> builtFor_;
    /// Decodes a stored run when it is first shown.
    BackgroundTask opening_;
};

} // namespace wayfold::ui
