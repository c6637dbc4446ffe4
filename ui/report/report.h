#pragma once

#include "ui/report/outline.h"
#include "ui/report/page_flow.h"

namespace wayfold::ui {

/// The pages of a run's report, for the preview, the PDF and Word alike. Use it on the UI thread.
class Report {
public:
    Report(const std::shared_ptr<const Result>& result, ReportOptions options);

    /// What can be ticked, in the order of the report.
    const std::vector<Choice>& sections() const { return sections_; }
    /// What the user should know before sending it, such as a missing font.
    const QStringList& faults() const { return faults_; }

    int pageCount() const { return static_cast<int>(pages_.size()); }
    /// In 1/96 inch.
    QSize pageSize() const { return QPageSize(options_.paper).sizePixels(96); }
    QImage pageImage(int page, double scale) const;
    std::string toPdf() const;
    std::string toDocx() const;

private:
    /// Returns all the text of the pages.
    QString layOut(const QStringList& remarks);
    void paint(int page, QCPPainter& painter) const;

    Result shown_;
    ReportOptions options_;
    Outline outline_;
    std::vector<Choice> sections_;
    QStringList faults_;
    std::vector<Page> pages_;
};

} // namespace wayfold::ui
