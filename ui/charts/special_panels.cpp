#include "ui/charts/special_panels.h"

#include "ui/charts/axis_style.h"
#include "ui/common/text.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

template <class Item>
Item* itemIn(QCPAxisRect& area) {
    auto* item = new Item(area.parentPlot());
    item->setClipAxisRect(&area);
    for (QCPItemPosition* position : item->positions()) {
        position->setAxisRect(&area);
        position->setAxes(area.axis(QCPAxis::atBottom), area.axis(QCPAxis::atLeft));
        position->setType(QCPItemPosition::ptPlotCoords);
    }
    return item;
}

void fillCell(QCPAxisRect& area, const QRectF& cell, const QColor& colour, const QPen& edge) {
    auto* box = itemIn<QCPItemRect>(area);
    box->topLeft->setCoords(cell.topLeft());
    box->bottomRight->setCoords(cell.bottomRight());
    box->setBrush(colour);
    box->setPen(edge);
}

/// All cells of a heatmap as one item, since QCustomPlot is slow with thousands.
class Cells : public QCPAbstractItem {
public:
    Cells(QCPAxisRect& area, std::vector<QColor> colours, QStringList labels, int width, const FigureLook& look)
        : QCPAbstractItem(area.parentPlot()), colours_(std::move(colours)), labels_(std::move(labels)), width_(width),
          seam_(look.theme->surface), font_(look.font) {
        setClipAxisRect(&area);
    }

    double selectTest(const QPointF& /*position*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
        return -1;
    }

protected:
    void draw(QCPPainter* painter) override {
        const auto cornerOf = [&](int column, int row) {
            return QPointF(clipAxisRect()->axis(QCPAxis::atBottom)->coordToPixel(column + 0.5),
                           clipAxisRect()->axis(QCPAxis::atLeft)->coordToPixel(row + 0.5));
        };
        const QFontMetrics metrics(font_);
        const QPointF size = cornerOf(1, 1) - cornerOf(0, 0);
        const bool labelsFit = !labels_.isEmpty() && size.y() >= metrics.height() &&
                               std::all_of(labels_.begin(), labels_.end(), [&](const QString& text) {
                                   return metrics.horizontalAdvance(text) + space::normal <= size.x();
                               });
        painter->setFont(font_);
        for (int cell = 0; cell < std::ssize(colours_); ++cell) {
            const QRectF box(cornerOf(cell % width_, cell / width_), cornerOf(cell % width_ + 1, cell / width_ + 1));
            // Seams would drown small cells.
            painter->setPen(std::min(box.width(), box.height()) < 14 ? QPen(colours_[cell], 0.5) : QPen(seam_, 1));
            painter->setBrush(colours_[cell]);
            painter->drawRect(box);
            if (labelsFit) {
                painter->setPen(qGray(colours_[cell].rgb()) < 125 ? QColor(Qt::white) : Theme::light().text);
                painter->drawText(box, Qt::AlignCenter, labels_[cell]);
            }
        }
    }

private:
    std::vector<QColor> colours_;
    /// Empty where the cells are too many to read.
    QStringList labels_;
    int width_;
    QColor seam_;
    QFont font_;
};

void drawSegment(QCPAxisRect& area, QPointF from, QPointF to, const QPen& pen) {
    auto* line = itemIn<QCPItemLine>(area);
    line->setClipToAxisRect(false);
    line->start->setCoords(from);
    line->end->setCoords(to);
    line->setPen(pen);
}

void drawLabel(QCPAxisRect& area, QPointF at, const QString& text, Qt::Alignment side, const FigureLook& look) {
    auto* label = itemIn<QCPItemText>(area);
    label->setClipToAxisRect(false);
    label->position->setCoords(at);
    label->setPositionAlignment(side);
    label->setPadding({space::tight, 0, space::tight, 2});
    label->setText(text);
    label->setFont(look.font);
    label->setColor(look.theme->text);
}

} // namespace

void drawHeatmap(QCPAxisRect& area, QCPAxisRect& scale, const Panel& panel, double largest, const FigureLook& look) {
    constexpr std::size_t mostLabelled = 150;
    const Heatmap& heatmap = panel.heatmap;
    const double high = largest > 0 ? largest : 1;
    const double low = heatmap.isSigned ? -high : 0;
    const auto colourOf = [&](double value) {
        return look.theme->shade((value - low) / (high - low), heatmap.isSigned);
    };
    const std::size_t width = panel.x.categories.size();
    std::vector<QColor> colours(heatmap.values.size());
    std::transform(heatmap.values.begin(), heatmap.values.end(), colours.begin(), colourOf);
    QStringList labels;
    const bool areCounts = std::all_of(heatmap.values.begin(), heatmap.values.end(),
                                       [](double value) { return !(std::abs(value - std::round(value)) > 0); });
    const int decimals = areCounts ? 0 : std::clamp(2 - static_cast<int>(std::floor(std::log10(high))), 0, 6);
    if (heatmap.values.size() <= mostLabelled && heatmap.marked.empty())
        for (const double value : heatmap.values)
            labels << (std::isnan(value) ? QString() : qt(formatNumber(value, decimals)));
    new Cells(area, std::move(colours), labels, static_cast<int>(width), look); // The plot owns it.
    for (const int cell : heatmap.marked) {
        const auto [row, column] = std::div(cell, static_cast<int>(width));
        fillCell(area, {column + 0.85, row + 0.85, 0.3, 0.3}, Qt::black, Qt::NoPen);
    }

    constexpr int bands = 48;
    const double step = (high - low) / bands;
    for (int band = 0; band < bands; ++band) {
        const QColor colour = colourOf(low + (band + 0.5) * step);
        fillCell(scale, {0, low + band * step, 1, step}, colour, QPen(colour, 1));
    }
    for (QCPAxis* axis : scale.axes())
        axis->setVisible(axis->axisType() == QCPAxis::atRight);
    styleAxis(*scale.axis(QCPAxis::atRight), {heatmap.title}, look);
    scale.axis(QCPAxis::atRight)->setTickLabels(true);
    scale.axis(QCPAxis::atRight)->ticker()->setTickCount(3);
    scale.axis(QCPAxis::atRight)->grid()->setVisible(false);
    scale.axis(QCPAxis::atBottom)->setRange(0, 1);
    for (const QCPAxis::AxisType side : {QCPAxis::atLeft, QCPAxis::atRight})
        scale.axis(side)->setRange(low, high);
    scale.setRangeDrag({});
    scale.setRangeZoom({});
}

void drawRankDiagram(QCPAxisRect& area, const RankDiagram& diagram, const FigureLook& look) {
    const int models = static_cast<int>(diagram.names.size());
    const int onLeft = (models + 1) / 2;
    const QFontMetrics metrics(look.font);
    QStringList labels;
    int widest = 0;
    for (int m = 0; m < models; ++m) {
        const QString name = metrics.elidedText(qt(diagram.names[m]), Qt::ElideMiddle, look.width / 5);
        const QString rank = qt(formatNumber(diagram.meanRanks[m], 2));
        labels << (m < onLeft ? name + "  " + rank : rank + "  " + name);
        widest = std::max(widest, metrics.horizontalAdvance(labels.back()));
    }
    // Downwards from the axis at 0, in lines of text: the cliques, then the names.
    constexpr double cliqueGap = 0.4;
    const double firstName = 1 + cliqueGap * static_cast<double>(diagram.cliques.size());
    const double overhang = 0.03 * models;
    for (QCPAxis* axis : area.axes())
        axis->setVisible(false);
    area.setAutoMargins(QCP::msNone);
    area.setMargins({widest + space::wide, space::tight, widest + space::wide, space::tight});
    area.axis(QCPAxis::atBottom)->setRange(1 - overhang, models + overhang);
    area.axis(QCPAxis::atLeft)->setRangeReversed(true);
    area.axis(QCPAxis::atLeft)->setRange(-2.4, firstName + onLeft - 0.5);
    area.setRangeDrag({});
    area.setRangeZoom({});

    const QPen ink(look.theme->text, 1);
    drawSegment(area, {1, 0}, {static_cast<double>(models), 0}, ink);
    for (int rank = 1; rank <= models; ++rank) {
        drawSegment(area, {1.0 * rank, 0}, {1.0 * rank, -0.2}, ink);
        if (models <= 20 || rank % 2 == 1)
            drawLabel(area, {1.0 * rank, -0.2}, QString::number(rank), Qt::AlignHCenter | Qt::AlignBottom, look);
    }
    if (!std::isnan(diagram.criticalDifference)) {
        const double end = std::min<double>(1 + diagram.criticalDifference, models);
        drawSegment(area, {1, -1.7}, {end, -1.7}, ink);
        for (const double x : {1.0, 1 + diagram.criticalDifference})
            if (x <= models)
                drawSegment(area, {x, -1.85}, {x, -1.55}, ink);
        drawLabel(area, {1, -1.7}, tr("CD"), Qt::AlignRight | Qt::AlignVCenter, look);
    }
    for (int m = 0; m < models; ++m) {
        const bool left = m < onLeft;
        const QPointF bend(diagram.meanRanks[m], firstName + (left ? m : models - 1 - m));
        const QPointF end(left ? 1 - overhang : models + overhang, bend.y());
        const QPen pen(look.theme->colourOf(diagram.colours[m]), 1.6);
        drawSegment(area, {bend.x(), 0}, bend, pen);
        drawSegment(area, bend, end, pen);
        drawLabel(area, end, labels[m], (left ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter, look);
    }
    for (int line = 1; const auto& [first, last] : diagram.cliques) {
        const double y = cliqueGap * line++;
        drawSegment(area, {diagram.meanRanks[first] - overhang / 4, y}, {diagram.meanRanks[last] + overhang / 4, y},
                    QPen(look.theme->text, 3, Qt::SolidLine, Qt::RoundCap));
    }
}

} // namespace wayfold::ui
