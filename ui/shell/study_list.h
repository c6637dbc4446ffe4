#pragma once

#include <QTreeWidget>

namespace wayfold::ui {

class StudyView;

/// On the left: the start page, the open studies and their runs.
class StudyList : public QTreeWidget {
    Q_OBJECT

public:
    StudyList();

    /// `current` is null for the start page.
    void showStudies(const std::vector<StudyView*>& studies, const StudyView* current);

signals:
    /// `study` is -1 for the start page, and `run` is -1 for the study itself.
    void picked(int study, int run);
    /// For the run that was just picked.
    void runMenuWanted(const QPoint& position);
};

} // namespace wayfold::ui
