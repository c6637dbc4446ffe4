#pragma once

#include "engine/core/progress.h"
#include "ui/report/report.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;

namespace wayfold::ui {

class ReportPreview;
class StudyDocument;

/// The last step: tick sections, see the pages, export the PDF or the CSV files of the run that is shown.
class ReportView : public QWidget {
    Q_OBJECT

public:
    explicit ReportView(StudyDocument& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void compose();
    void exportPdf();
    void exportTables();
    /// Runs `write` in the background, then says that `place` was written.
    void exportTo(const QString& place, const std::function<void(const Progress&)>& write);

    StudyDocument& document_;
    std::shared_ptr<const Result> result_;
    std::shared_ptr<const std::map<std::string, int>> variants_;
    std::shared_ptr<const Report> report_;
    QListWidget* sections_;
    QComboBox* paper_;
    QLabel* outcome_;
    ReportPreview* preview_;
};

} // namespace wayfold::ui
