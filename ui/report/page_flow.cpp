#include "ui/report/page_flow.h"

#include "engine/core/matrix.h"
#include "engine/result/figure_summary.h"
#include "engine/result/map.h"
#include "ui/charts/figure_drawing.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"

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
    return {reportFont(size, weight), muted ? Theme::light().muted : Theme::light().text};
}

QStringList PageFlow::wrapped(const QString& text, const QFont& font, double width) {
    QTextOption option;
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    QStringList lines;
    const QString joiner(QChar(0x2060)); // Qt would break a line after a decimal mark.
    for (QString part : text.split('\n')) {
        static const QRegularExpression insideNumber("(?<=\\d[.,])(?=\\d)");
        part.replace(insideNumber, joiner);
        const bool isLeftwards = readsLeftwards(part);
        QTextLayout layout(part, fontFor(part, font));
        layout.setTextOption(option);
        layout.beginLayout();
        for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
            line.setLineWidth(width);
            lines << inReadingOrder(part.mid(line.textStart(), line.textLength()).remove(joiner).trimmed(),
                                    isLeftwards);
        }
        layout.endLayout();
    }
    return lines;
}

double PageFlow::heightOfText(const QString& text, const TextStyle& style, double width) {
    return text.isEmpty() ? 0
                          : static_cast<double>(wrapped(text, style.font, width).size()) * style.lineHeight() + gap / 2;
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
    text_ += line;
    pages_.back().emplace_back([=](QCPPainter& painter) {
        painter.setFont(fontFor(line, style.font));
        painter.setPen(style.colour);
        painter.drawText(
            box, (alignment | Qt::AlignAbsolute | Qt::AlignVCenter).toInt() | Qt::TextDontClip | Qt::TextSingleLine,
            line);
    });
}

void PageFlow::fill(const QRectF& box, const QColor& colour) {
    pages_.back().emplace_back([=](QCPPainter& painter) { painter.fillRect(box, colour); });
}

void PageFlow::flow(const QString& text, const TextStyle& style, double indent) {
    const double width = body_.width() - 2 * indent;
    for (const QString& line : wrapped(text, style.font, width)) {
        makeRoom(style.lineHeight());
        put(line, {body_.left() + indent, y_, width, style.lineHeight()}, style,
            line.isRightToLeft() ? Qt::AlignRight : Qt::AlignLeft);
        y_ += style.lineHeight();
    }
    y_ += gap / 2;
}

void PageFlow::title(const QString& text, const QImage& logo) {
    const QRectF whole = body_;
    QRectF place({}, QSizeF(logo.size()).scaled(170, 56, Qt::KeepAspectRatio));
    if (!logo.isNull()) {
        place.moveTopRight(body_.topRight());
        pages_.back().emplace_back([=](QCPPainter& painter) {
            painter.setRenderHint(QPainter::SmoothPixmapTransform);
            painter.drawImage(place, logo);
        });
        body_.setRight(place.left() - gap);
    }
    flow(text, style(24, QFont::DemiBold));
    body_ = whole;
    y_ = std::max(y_, logo.isNull() ? 0 : place.bottom());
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
    if (!text.isEmpty())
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

void PageFlow::callout(const QStringList& paragraphs, const QColor& ground) {
    const TextStyle lead = style(13);
    double height = 1.5 * gap;
    for (const QString& text : paragraphs)
        height += heightOfText(text, lead, body_.width() - 2 * gap);
    makeRoom(height);
    fill({body_.left(), y_, body_.width(), std::min(height, body_.bottom() - y_)}, ground);
    y_ += gap;
    for (const QString& text : paragraphs)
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

std::vector<PageFlow::TableColumn> PageFlow::columnsOf(const ResultTable& table, int size) const {
    const QFontMetricsF metrics(style(size, QFont::DemiBold).font);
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
    return columns;
}

void PageFlow::table(const ResultTable& table) {
    constexpr int smallestSize = 8;
    int size = smallSize;
    std::vector<TableColumn> columns = columnsOf(table, size);
    while (size > smallestSize && toVector(transformed(columns, &TableColumn::width)).sum() > body_.width() + 0.01)
        columns = columnsOf(table, --size);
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
        tablePart(table, part, size);
    }
}

void PageFlow::tablePart(const ResultTable& table, const std::vector<TableColumn>& columns, int size) {
    constexpr int header = -1;
    const std::function<void(int)> putRow = [&](int row) {
        const TextStyle text = style(size, row == header ? QFont::DemiBold : QFont::Normal);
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
    makeRoom(50 + 19 * (table.table.rowCount() <= 8 ? table.table.rowCount() : 3)); // A short table stays whole.
    for (int row = header; row < table.table.rowCount(); ++row)
        putRow(row);
    y_ += gap;
}

QRect PageFlow::placePicture(const QString& title, int height, const QString& summary, const QString& caption) {
    const double texts =
        heightOfText(summary, style(bodySize), body_.width()) + heightOfText(caption, style(smallSize), body_.width());
    const double least = std::min<double>(height, std::max(190.0, 0.55 * height));
    heading(title, least + texts);
    const double room = std::clamp<double>(body_.bottom() - y_ - texts, least, height);
    const QRect area = QRectF(body_.left(), y_, body_.width(), room).toRect();
    y_ += room;
    return area;
}

void PageFlow::figure(const Figure& figure, const QString& caption) {
    const QRect area =
        placePicture(qt(figure.title), heightOf(figure, qRound(body_.width())), qt(figure.summary), caption);
    pages_.back().push_back(drawingOf(figure, area));
    text_ += textOf(figure);
    paragraph(qt(figure.summary));
    note(caption);
}

void PageFlow::map(const Map& map, const MapLayer& layer, const QString& caption, TileSource* tiles) {
    const QString summary = qt(summaryOf(map, layer));
    const QRect area = placePicture(qt(layer.title), heightOfAMap, summary, caption);
    pages_.back().push_back(drawingOf(map, layer, area, tiles));
    text_ += qt(joined(map.names));
    paragraph(summary);
    note(caption);
}

std::vector<Page> PageFlow::finish(const QString& footer) {
    std::vector<Page> done;
    done.swap(pages_);
    const TextStyle small = style(10, QFont::Normal, true);
    const QRectF box(body_.left(), body_.bottom() + 2 * gap, body_.width(), small.lineHeight());
    for (Page& page : done) {
        pages_.push_back(std::move(page));
        put(inReadingOrder(QFontMetricsF(small.font).elidedText(footer, Qt::ElideRight, 0.8 * box.width())), box,
            small);
        put(tr("Page %1 of %2").arg(pages_.size()).arg(done.size()), box, small, Qt::AlignRight);
    }
    return std::move(pages_);
}

} // namespace wayfold::ui
