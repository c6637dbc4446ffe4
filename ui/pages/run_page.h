#pragma once

#include <QWidget>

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

    /// Shows the figures of searches while they run.
    void watchSearches();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void rebuild();

    StudyDocument& document_;
    Builder build_;
    QStackedLayout* stack_;
    QWidget* content_ = nullptr;
    std::shared_ptr<const Result> builtFor_;
};

} // namespace wayfold::ui
