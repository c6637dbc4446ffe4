#pragma once

#include <QTreeWidget>

namespace wayfold {
struct DataIssue;
}

namespace wayfold::ui {

class StudyDocument;

/// What was dropped or looks wrong, with counts. A click shows the rows.
class HealthList : public QTreeWidget {
    Q_OBJECT

public:
    explicit HealthList(StudyDocument& document);

private:
    void refresh();

    StudyDocument& document_;
};

/// Opens a window with the rows that an issue is about, if it has any.
void showRowsOf(const DataIssue& issue, QWidget* parent);

} // namespace wayfold::ui
