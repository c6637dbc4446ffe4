#pragma once

#include "ui/prepare/step_editors.h"

#include <QWidget>

class QBoxLayout;
class QLabel;
class QPushButton;

namespace wayfold::ui {

/// The steps from the files to the rows of the study: each with its form, its row count or its fault.
class PreparePanel : public QWidget {
    Q_OBJECT
public:
    explicit PreparePanel(StudyDocument& document);

signals:
    /// The user wants to see the table after the step with this key; empty for the whole table again.
    void previewWanted(const QString& key);

private:
    struct Line {
        std::string key;
        QString title;
        QLabel* outcome;
        QLabel* fault;
        QPushButton* preview;
    };

    void refresh();
    void addLine(const StepEditor& editor);
    void showOutcomes();

    StudyDocument& document_;
    QBoxLayout* list_;
    std::vector<Line> lines_;
};

} // namespace wayfold::ui
