#pragma once

#include "ui/report/page_flow.h"

#include <QPageSize>

#include <map>
#include <set>

namespace wayfold::ui {

struct ReportOptions {
    QPageSize::PageSizeId paper = QPageSize::A4;
    /// Ids from reportSections().
    std::set<std::string> leftOut;
    /// By figure id, where it is not the figure's first.
    std::map<std::string, int> variants;
    /// Null for maps without street tiles.
    TileSource* tiles = nullptr;
};

/// What can be ticked, in the order of the report. The title and the verdict always stand.
std::vector<Choice> reportSections(const Result& result);

/// The pages of a run's report, for the preview and the PDF alike. Use it on the UI thread.
class Report {
public:
    Report(const std::shared_ptr<const Result>& result, const ReportOptions& options);

    int pageCount() const { return static_cast<int>(pages_.size()); }
    /// In 1/96 inch.
    QSize pageSize() const { return paper_.sizePixels(96); }
    QImage pageImage(int page, double scale) const;
    std::string toPdf() const;

private:
    void paint(int page, QCPPainter& painter) const;

    std::shared_ptr<const Result> result_;
    QPageSize paper_;
    std::vector<Page> pages_;
};

} // namespace wayfold::ui
