#pragma once

#include <QWidget>

#include <string>
#include <vector>

class QBoxLayout;
class QPushButton;

namespace wayfold::ui {

class LineupList;
class StudyDocument;

/// The second step: the question and the presets, and folded away the learners, ensembles and their settings.
class ModelsPage : public QWidget {
    Q_OBJECT

public:
    explicit ModelsPage(StudyDocument& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* questionForm();
    QLayout* presetBar();
    void unfoldErrors();
    void showDetails();

    StudyDocument& document_;
    LineupList* learners_;
    LineupList* ensembles_;
    QBoxLayout* details_;
    QPushButton* unfold_;
    /// The study's keys whose fields are folded away.
    std::vector<std::string> foldedKeys_ = {"models", "ensembles"};
};

} // namespace wayfold::ui
