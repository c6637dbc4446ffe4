#pragma once

#include <QWidget>

class QBoxLayout;

namespace wayfold::ui {

class LineupList;
class StudyDocument;

/// The second step: learners, ensembles and their settings, and the recipe's own sections.
class ModelsPage : public QWidget {
    Q_OBJECT

public:
    explicit ModelsPage(StudyDocument& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* presetBar();
    void showDetails();

    StudyDocument& document_;
    LineupList* learners_;
    LineupList* ensembles_;
    QBoxLayout* details_;
};

} // namespace wayfold::ui
