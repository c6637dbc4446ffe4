#include "ui/report/page_flow.h"

#include "engine/result/figure_summary.h"
#include "ui/charts/figure_drawing.h"
#include "ui/common/text.h"
#include "ui/map/map_legend.h"
#include "ui/map/map_painter.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

constexpr double margin = 68;
constexpr double gap = 10;
constexpr double cellPadding = 6;
constexpr double narrowestWrappedText = 130;
constexpr int bodySize = 12;
constexpr int smallSize = 11;

} // namespace

PageFlow::PageFlow(QSizeF pageSize)
    : body_(QRectF({}, pageSize).adjusted(margin, margin, -margin, -margin)), y_(body_.top()), pages_(1) {}

PageFlow::TextStyle PageFlow::style(int size, QFont::Weight weight, bool muted) {
    QFont font = QApplication::font();
    font.setPixelSize(size);
    font.setWeight(weight);
    font.setHintingPreference(QFont::PreferNoHinting); // The same widths on screen and on paper.
    font.setStyleStrategy(QFont::PreferNoShaping);     // No ligatures, so that the PDF's text can be searched.
    return {font, muted ? Theme::light().muted : Theme::light().text};
}

QStringList PageFlow::wrapped(const QString& text, const QFont& font, double width) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QStringList lines;
    const QString joiner(QChar(0x2060)); // Qt would break a line after a decimal mark.
    for (QString part : text.split('\n')) {
        static const QRegularExpression insideNumber("(?<=\\d[.,])(?=\\d)");
        part.replace(insideNumber, joiner);
        QTextLayout layout(part, font);
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            lines << part.mid(line.textStart(), line.textLength()).remove(joiner).trimmed();
        }
        layout.endLayout();
    }
    return lines;
}

void PageFlow::newPage() {
    pages_.emplace_back();
    y_ = body_.top();
}

void PageFlow::makeRoom(double height) {
    if (y_ + height > body_.bottom() && y_ > body_.top())
        newPage();
}

void PageFlow::put(const QString& line, const QRectF& box, const TextStyle& style, Qt::Alignment alignment) {
    pages_.back().emplace_back([=](QCPPainter& painter) {
        painter.setFont(style.font);
        painter.setPen(style.colour);
        painter.drawText(box, (alignment | Qt::AlignVCenter).toInt() | Qt::TextDontClip | Qt::TextSingleLine, line);
    });
}

void PageFlow::fill(const QRectF& box, const QColor& colour) {
    pages_.back().emplace_back([=](QCPPainter& painter) { painter.fillRect(box, colour); });
}

void PageFlow::flow(const QString& text, const TextStyle& style, double indent) {
    const double width = body_.width() - 2 * indent;
    for (const QString& line : wrapped(text, style.font, width)) {
        makeRoom(style.lineHeight());
        put(line, {body_.left() + indent, y_, width, style.lineHeight()}, style);
        y_ += style.lineHeight();
    }
    y_ += gap / 2;
}

void PageFlow::title(const QString& text) {
    flow(text, style(24, QFont::DemiBold));
}

void PageFlow::heading(const QString& text, double following) {
    TextStyle accented = style(15, QFont::DemiBold);
    accented.colour = Theme::light().accent;
    if (y_ > body_.top())
        y_ += gap;
    const TextStyle large = style(19, QFont::DemiBold);
    makeRoom((chapter_.isEmpty() ? 0 : large.lineHeight() + gap) + accented.lineHeight() + gap + following);
    if (!chapter_.isEmpty())
        flow(std::exchange(chapter_, {}), large);
    flow(text, accented);
}

void PageFlow::paragraph(const QString& text) {
    flow(text, style(bodySize));
}

void PageFlow::note(const QString& text) {
    if (!text.isEmpty())
        flow(text, style(smallSize, QFont::Normal, true));
}

void PageFlow::bullet(const QString& text) {
    const TextStyle plain = style(bodySize);
    makeRoom(plain.lineHeight());
    put("•", {body_.left(), y_, gap, plain.lineHeight()}, plain);
    flow(text, plain, 1.4 * gap);
}

void PageFlow::callout(const QString& text, const QColor& ground) {
    const TextStyle lead = style(13);
    const auto lines = static_cast<double>(wrapped(text, lead.font, body_.width() - 2 * gap).size());
    const double height = lines * lead.lineHeight() + 2 * gap;
    makeRoom(height);
    fill({body_.left(), y_, body_.width(), height}, ground);
    y_ += gap;
    flow(text, lead, gap);
    y_ += 1.5 * gap;
}

void PageFlow::listing(const QString& text) {
    constexpr int columns = 3;
    const TextStyle small = style(9);
    const double width = body_.width() / columns;
    QStringList lines = wrapped(text, small.font, width - gap);
    while (!lines.isEmpty()) {
        makeRoom(4 * small.lineHeight());
        const auto fitting = static_cast<qsizetype>((body_.bottom() - y_) / small.lineHeight());
        const qsizetype rows = std::min(fitting, (lines.size() + columns - 1) / columns);
        for (int column = 0; column < columns; ++column)
            for (int row = 0; row < rows && !lines.isEmpty(); ++row)
                put(lines.takeFirst(),
                    {body_.left() + column * width, y_ + row * small.lineHeight(), width, small.lineHeight()}, small);
        y_ += static_cast<double>(rows) * small.lineHeight();
    }
}

void PageFlow::table(const ResultTable& table) {
    const QFontMetricsF metrics(style(smallSize, QFont::DemiBold).font);
    std::vector<TableColumn> columns;
    double total = 0;
    for (int c = 0; c < std::ssize(table.styles); ++c) {
        double widest = 0;
        for (int row = 0; row < table.table.rowCount(); ++row)
            widest = std::max(widest, metrics.horizontalAdvance(qt(table.display(row, c))));
        if (widest == 0 && table.table.rowCount() > 0)
            continue;
        for (const QString& word : qt(table.styles[c].label).split(' '))
            widest = std::max(widest, metrics.horizontalAdvance(word));
        const bool isNumber = table.table.columns()[c].isNumber();
        columns.push_back({c, std::min(widest + 1, 0.8 * body_.width()) + 2 * cellPadding,
                           isNumber ? Qt::AlignRight : Qt::AlignLeft});
        total += columns.back().width;
    }
    // Too wide a table first wraps its texts, always the widest.
    const auto textWidth = [](const TableColumn& column) {
        return column.alignment == Qt::AlignLeft ? column.width : 0.0;
    };
    for (; total > body_.width(); total -= 1) {
        TableColumn& widest = *std::ranges::max_element(columns, {}, textWidth);
        if (textWidth(widest) <= narrowestWrappedText)
            break;
        widest.width -= 1;
    }
    for (std::size_t next = 1; next < columns.size();) {
        std::vector<TableColumn> part = {columns.front(), columns[next++]};
        double width = part[0].width + part[1].width;
        for (; next < columns.size() && width + columns[next].width <= body_.width() + 0.01; ++next)
            width += part.emplace_back(columns[next]).width;
        const double spare = (body_.width() - width) / static_cast<double>(part.size());
        for (std::size_t c = 0; c < part.size(); ++c) {
            part[c].width += spare;
            if (c > 0 && part[c].alignment == Qt::AlignLeft && part[c - 1].alignment == Qt::AlignRight)
                part[c].indent = std::clamp(spare, 0.0, 1.5 * gap);
        }
        tablePart(table, part);
    }
}

void PageFlow::tablePart(const ResultTable& table, const std::vector<TableColumn>& columns) {
    constexpr int header = -1;
    const std::function<void(int)> putRow = [&](int row) {
        const TextStyle text = style(smallSize, row == header ? QFont::DemiBold : QFont::Normal);
        std::vector<QStringList> cells;
        qsizetype lines = 1;
        for (const TableColumn& column : columns) {
            const std::string cell =
                row == header ? std::string(table.styles[column.position].label) : table.display(row, column.position);
            lines = std::max(
                lines, cells.emplace_back(wrapped(qt(cell), text.font, column.width - column.indent - 2 * cellPadding))
                           .size());
        }
        const double height = static_cast<double>(lines) * text.lineHeight() + 3;
        if (row != header && y_ + height > body_.bottom()) {
            newPage();
            putRow(header);
        }
        if (row % 2 == 1)
            fill({body_.left(), y_, body_.width(), height}, Theme::light().window);
        double x = body_.left();
        for (std::size_t c = 0; c < columns.size(); x += columns[c++].width)
            for (double top = y_ + 1.5; const QString& line : cells[c]) {
                put(line,
                    {x + columns[c].indent + cellPadding, top, columns[c].width - 2 * cellPadding, text.lineHeight()},
                    text, columns[c].alignment);
                top += text.lineHeight();
            }
        y_ += height;
        if (row == header)
            fill({body_.left(), y_ - 0.7, body_.width(), 0.7}, Theme::light().muted);
    };
    makeRoom(80);
    for (int row = header; row < table.table.rowCount(); ++row)
        putRow(row);
    y_ += gap;
}

void PageFlow::figure(const Figure& figure, const QString& caption, bool staysOnPage) {
    const int width = static_cast<int>(body_.width());
    const double texts = 2 * style(bodySize).lineHeight() + 3 * style(smallSize).lineHeight();
    const double room = staysOnPage ? std::max(body_.bottom() - y_ - texts - 6 * gap, 180.0) : body_.height() - 180;
    const int height = std::min(naturalHeight(figure, width), static_cast<int>(room));
    heading(qt(figure.title), height + texts);
    const QRect area(static_cast<int>(body_.left()), static_cast<int>(y_), width, height);
    const FigureLook look{.font = style(smallSize).font, .logX = figure.startsLogX};
    pages_.back().emplace_back(
        [&figure, area, look](QCPPainter& painter) { paintFigure(painter, area, figure, look); });
    y_ += height;
    paragraph(qt(figure.summary));
    note(caption);
}

void PageFlow::map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) {
    constexpr double height = 390;
    heading(qt(layer.title), height + 4 * style(smallSize).lineHeight());
    const MapLook look{.layer = &layer, .tiles = tiles};
    const QFont font = style(smallSize).font;
    const double beside = legendWidth(QFontMetricsF(font), map, look) + gap;
    const QRectF area(body_.left(), y_, body_.width() - beside, height);
    const auto drawing = std::make_shared<const MapPainter>(map);
    if (tiles && tiles->settings().isOn)
        tiles->want(&layer, drawing->ground().tilesOnView(area, drawing->fitting(area, *look.layer)));
    pages_.back().emplace_back([=, &map](QCPPainter& painter) {
        painter.setFont(font);
        drawing->paint(painter, area, drawing->fitting(area, *look.layer), look);
        paintLegend(painter, {area.right() + gap, area.top() + gap, beside, height}, map, look);
    });
    y_ += height;
    paragraph(qt(summaryOf(map, layer)));
    note(caption);
}

std::vector<Page> PageFlow::finish(const QString& footer) {
    std::vector<Page> done;
    done.swap(pages_);
    const TextStyle small = style(10, QFont::Normal, true);
    const QRectF box(body_.left(), body_.bottom() + 2 * gap, body_.width(), small.lineHeight());
    for (Page& page : done) {
        pages_.push_back(std::move(page));
        put(QFontMetricsF(small.font).elidedText(footer, Qt::ElideRight, 0.8 * box.width()), box, small);
        put(tr("Page %1 of %2").arg(pages_.size()).arg(done.size()), box, small, Qt::AlignRight);
    }
    return std::move(pages_);
}

} // namespace wayfold::ui
