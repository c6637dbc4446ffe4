#include "ui/report/report.h"

#include "engine/core/version.h"
#include "engine/result/presentation.h"
#include "ui/common/pdf_text.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"
#include "ui/report/word_flow.h"

#include <qcustomplot.h>

namespace wayfold::ui {

Report::Report(const std::shared_ptr<const Result>& result, ReportOptions options)
    : shown_(presented(*result)), options_(std::move(options)), outline_(shown_, options_),
      sections_(outline_.sections()) {
    const QStringList lacking = charactersWithoutAFont(layOut({}));
    if (!lacking.isEmpty()) {
        faults_ << tr("No installed font has %1 of the characters in this report, such as U+%2, so they show as boxes. "
                      "Install a font for their script.")
                       .arg(lacking.size())
                       .arg(QString::number(lacking.front().toUcs4().front(), 16).toUpper().rightJustified(4, '0'));
        layOut(faults_);
    }
    if (!options_.logoFault.isEmpty())
        faults_ << options_.logoFault;
}

QString Report::layOut(const QStringList& remarks) {
    constexpr int mostBriefPages = 6;
    while (true) {
        PageFlow flow(pageSize());
        outline_.write(flow, remarks);
        pages_ = flow.finish(titleOf(shown_));
        if (!options_.isBrief || pageCount() <= mostBriefPages || !outline_.shorten())
            return flow.text();
    }
}

void Report::paint(int page, QCPPainter& painter) const {
    for (const Drawing& drawing : pages_[page])
        drawing(painter);
}

QImage Report::pageImage(int page, double scale) const {
    return imageOf([&](QCPPainter& painter) { paint(page, painter); }, pageSize(), scale);
}

std::string Report::toPdf() const {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setTitle(titleOf(shown_));
    pdf.setCreator("Wayfold " + qt(std::string(version())));
    pdf.setResolution(96);
    pdf.setPageLayout({QPageSize(options_.paper), QPageLayout::Portrait, {}});
    QCPPainter painter(&pdf);
    for (int page = 0; page < pageCount(); ++page) {
        if (page > 0)
            pdf.newPage();
        paint(page, painter);
    }
    painter.end();
    return withUsualCharacters(bytes.data()).toStdString();
}

std::string Report::toDocx() const {
    WordFlow flow(pageSize());
    outline_.write(flow, {});
    return flow.finish(titleOf(shown_));
}

} // namespace wayfold::ui
