#pragma once

#include <QWidget>

#include <string>

class QComboBox;
class QLabel;

namespace wayfold::ui {

class StudyDocument;

/// Describes one column of the preview, and lets the user correct its type.
class ColumnDetails : public QWidget {
    Q_OBJECT

public:
    explicit ColumnDetails(StudyDocument& document);

    void showColumn(const std::string& name);

private:
    StudyDocument& document_;
    std::string name_;
    /// Of the file that the column comes from; empty where its type cannot be set.
    std::string typesKey_;
    QLabel* title_;
    QLabel* summary_;
    QComboBox* type_;
};

} // namespace wayfold::ui
