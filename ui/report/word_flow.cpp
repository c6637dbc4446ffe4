#include "ui/report/word_flow.h"

#include "engine/result/figure_summary.h"
#include "engine/result/map.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"
#include "ui/report/pictures.h"
#include "ui/report/word_package.h"

#include <QBuffer>

namespace wayfold::ui {
namespace {

constexpr int twipsInAPixel = 15;
constexpr int wordMargin = 68;
/// 240 dots an inch.
constexpr double pictureScale = 2.5;

QString wordParagraph(const char* style, const QString& line, const QString& properties) {
    const bool isLeftwards = readsLeftwards(line) && properties.isEmpty();
    return QString(
               R"(<w:p><w:pPr><w:pStyle w:val="%1"/>%2</w:pPr><w:r>%3<w:t xml:space="preserve">%4</w:t></w:r></w:p>)")
        .arg(style, isLeftwards ? "<w:bidi/>" : properties, isLeftwards ? "<w:rPr><w:rtl/></w:rPr>" : "",
             asXmlText(inReadingOrder(line)));
}

/// In proportion to their longest cells, and to the longest words of their headings.
Numbers sharesOfWidth(const ResultTable& table) {
    constexpr double mostLetters = 40;
    Numbers widths;
    double total = 0;
    for (int column = 0; column < std::ssize(table.styles); ++column) {
        qsizetype letters = 0;
        for (const QString& word : qt(table.styles[column].label).split(' '))
            letters = std::max(letters, word.size());
        for (int row = 0; row < table.table.rowCount(); ++row)
            letters = std::max(letters, qt(table.display(row, column)).size());
        total += widths.emplace_back(3 + std::min(static_cast<double>(letters), mostLetters));
    }
    return transformed(widths, [total](double width) { return width / total; });
}

} // namespace

int WordFlow::textWidth() const {
    return pageSize_.width() - 2 * wordMargin;
}

void WordFlow::add(const char* style, const QString& text, const QString& properties) {
    for (const QString& line : text.isEmpty() ? QStringList() : text.split('\n'))
        body_ += wordParagraph(style, line, properties);
}

void WordFlow::addPicture(const QImage& image, QSize size, const QString& description) {
    constexpr int unitsInAPixel = 9525; // English Metric Units.
    QBuffer bytes(&pictures_.emplace_back());
    image.save(&bytes, "PNG");
    const QString picture = wordTemplate("picture").arg(QString::number(size.width() * unitsInAPixel),
                                                        QString::number(size.height() * unitsInAPixel),
                                                        QString::number(pictures_.size()), asXmlText(description));
    body_ += "<w:p><w:pPr><w:keepNext/></w:pPr>" + picture + "</w:p>";
}

void WordFlow::title(const QString& text, const QImage& logo) {
    if (!logo.isNull())
        addPicture(logo, logo.size().scaled(170, 56, Qt::KeepAspectRatio), tr("Logo"));
    add("Title", text);
}

void WordFlow::callout(const QStringList& paragraphs, const QColor& ground) {
    add("Answer", paragraphs.join('\n'),
        QString(R"(<w:shd w:val="clear" w:color="auto" w:fill="%1"/>)").arg(ground.name().mid(1)));
}

void WordFlow::table(const ResultTable& table) {
    if (table.styles.empty())
        return;
    QStringList widths;
    for (const double share : sharesOfWidth(table))
        widths << QString::number(qRound(share * textWidth() * twipsInAPixel));
    body_ +=
        R"(<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/><w:tblW w:w="5000" w:type="pct"/></w:tblPr><w:tblGrid>)";
    for (const QString& width : widths)
        body_ += QString(R"(<w:gridCol w:w="%1"/>)").arg(width);
    body_ += "</w:tblGrid>";
    constexpr int header = -1;
    for (int row = header; row < table.table.rowCount(); ++row) {
        body_ += QString("<w:tr><w:trPr><w:cantSplit/>%1</w:trPr>").arg(row == header ? "<w:tblHeader/>" : "");
        for (int column = 0; column < widths.size(); ++column) {
            const QString text =
                qt(row == header ? std::string(table.styles[column].label) : table.display(row, column));
            const QString side =
                QString(R"(<w:jc w:val="%1"/>)").arg(table.table.columns()[column].isNumber() ? "right" : "left");
            body_ += QString(R"(<w:tc><w:tcPr><w:tcW w:w="%1" w:type="dxa"/></w:tcPr>%2</w:tc>)")
                         .arg(widths[column], wordParagraph(row == header ? "HeadCell" : "Cell", text, side));
        }
        body_ += "</w:tr>";
    }
    body_ += "</w:tbl>" + wordParagraph("Cell", {}, {}); // Word would join two tables that touch.
}

void WordFlow::figure(const Figure& figure, const QString& caption) {
    const QSize size(textWidth(), heightOf(figure, textWidth()));
    add("Heading2", qt(figure.title));
    addPicture(imageOf(drawingOf(figure, {{}, size}), size, pictureScale), size, qt(figure.title));
    paragraph(qt(figure.summary));
    note(caption);
}

void WordFlow::map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) {
    const QSize size(textWidth(), heightOfAMap);
    add("Heading2", qt(layer.title));
    addPicture(imageOf(drawingOf(map, layer, {{}, size}, tiles), size, pictureScale), size, qt(layer.title));
    paragraph(qt(summaryOf(map, layer)));
    note(caption);
}

std::string WordFlow::finish(const QString& footer) const {
    const QString page =
        QString(
            R"(<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="%1" w:h="%2"/>)"
            R"(<w:pgMar w:top="%3" w:right="%3" w:bottom="%3" w:left="%3" w:header="500" w:footer="500" w:gutter="0"/></w:sectPr>)")
            .arg(pageSize_.width() * twipsInAPixel)
            .arg(pageSize_.height() * twipsInAPixel)
            .arg(wordMargin * twipsInAPixel);
    return wordPackageOf(body_ + page, footer, pictures_);
}

} // namespace wayfold::ui
