#pragma once

#include <QWidget>

#include <string>

class QBoxLayout;
class QLabel;

namespace wayfold::ui {

class StudyDocument;

/// Lists and edits the columns that a study computes from others.
class DerivedColumns : public QWidget {
    Q_OBJECT

public:
    explicit DerivedColumns(StudyDocument& document);

private:
    void refresh();
    /// An empty name makes a new column.
    void editColumn(const std::string& name);

    StudyDocument& document_;
    QBoxLayout* rows_;
    QLabel* error_;
    std::string shown_;
};

} // namespace wayfold::ui
