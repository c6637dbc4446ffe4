#pragma once

#include "engine/core/progress.h"
#include "ui/report/report.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;
class QListWidgetItem;

namespace wayfold::ui {

class ReportPreview;
class StudyDocument;

/// The last step: pick the length and the sections, see the pages, and export the run that is shown.
class ReportView : public QWidget {
    Q_OBJECT

public:
    explicit ReportView(StudyDocument& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void compose();
    QLayout* lengthBar();
    void showSections(const ReportOptions& options);
    void applyTick(const QListWidgetItem* item);
    /// Asks for a file with that suffix. `prepare` gives what makes its bytes in the background.
    using Maker = std::function<std::string(const Progress&)>;
    void exportFile(const QString& suffix, const QString& filter, const std::function<Maker()>& prepare);
    void exportReport(const QString& suffix, const QString& filter, std::string (Report::*write)() const);
    void exportWorkbook();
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
    QLabel* faults_;
    ReportPreview* preview_;
};

} // namespace wayfold::ui
