#pragma once

#include <QScrollArea>

class QBoxLayout;

namespace wayfold {
struct DataIssue;
}

namespace wayfold::ui {

class StudyDocument;

/// What was dropped or looks wrong, with counts, the rows concerned, and the edits that would settle it.
class HealthList : public QScrollArea {
    Q_OBJECT

public:
    explicit HealthList(StudyDocument& document);

private:
    void refresh();

    StudyDocument& document_;
    QBoxLayout* lines_;
};

/// Adds a button that shows the issue's rows, where it has any, and one for each of its remedies.
void addActionsFor(const DataIssue& issue, StudyDocument& document, QBoxLayout& actions, const char* role = "");

} // namespace wayfold::ui
