#include "ui/charts/figure_drawing.h"

#include "ui/charts/panel_drawing.h"
#include "ui/charts/special_panels.h"
#include "ui/common/scripts.h"
#include "ui/common/text.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

/// Above the panels, so that it covers no data. Each name stands once.
void addLegend(QCustomPlot& plot, const std::vector<QCPAbstractPlottable*>& entries, const FigureLook& look) {
    constexpr int iconWidth = 20;
    QStringList names;
    std::vector<QCPAbstractPlottable*> distinct;
    int widest = 0;
    int total = 0;
    for (QCPAbstractPlottable* entry : entries) {
        if (names.contains(entry->name()))
            continue;
        names << entry->name();
        distinct.push_back(entry);
        const int width = QFontMetrics(look.font).horizontalAdvance(entry->name()) + iconWidth + space::section;
        widest = std::max(widest, width);
        total += width;
    }
    if (distinct.empty())
        return;
    auto* legend = new QCPLegend;
    auto* strip = new QCPLayoutGrid;
    plot.plotLayout()->insertRow(0);
    plot.plotLayout()->addElement(0, 0, strip);
    plot.plotLayout()->setRowStretchFactor(0, 0.001);
    strip->addElement(0, 0, new QCPLayoutElement(&plot));
    strip->addElement(0, 1, legend);
    strip->addElement(0, 2, new QCPLayoutElement(&plot));
    strip->setColumnSpacing(0);
    strip->setColumnStretchFactor(1, 0.001);
    legend->setLayer("legend");
    legend->setFont(look.font);
    legend->setTextColor(look.theme->text);
    legend->setBorderPen(Qt::NoPen);
    legend->setBrush(Qt::NoBrush);
    legend->setIconSize(iconWidth, 12);
    legend->setIconTextPadding(space::tight);
    legend->setColumnSpacing(space::wide);
    legend->setRowSpacing(0);
    legend->setMargins({0, 2, 0, 2});
    legend->setFillOrder(QCPLegend::foColumnsFirst);
    const int count = static_cast<int>(distinct.size());
    const int lines = total <= look.width ? 1 : qCeil(static_cast<double>(count) / std::max(1, look.width / widest));
    legend->setWrap((count + lines - 1) / lines);
    for (QCPAbstractPlottable* entry : distinct)
        entry->addToLegend(legend);
}

void linkRanges(const std::vector<QCPAxisRect*>& areas) {
    QCPRange whole = areas.front()->axis(QCPAxis::atBottom)->range();
    for (const QCPAxisRect* area : areas)
        whole.expand(area->axis(QCPAxis::atBottom)->range());
    for (const QCPAxisRect* area : areas) {
        QCPAxis* axis = area->axis(QCPAxis::atBottom);
        axis->setRange(whole);
        axis->setTickLabels(area == areas.back());
        for (const QCPAxisRect* other : areas)
            if (other != area)
                QObject::connect(axis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged),
                                 other->axis(QCPAxis::atBottom), qOverload<const QCPRange&>(&QCPAxis::setRange));
    }
}

/// The titles of many panels above each other would touch, so each gets its unit on a second line.
void breakUprightTitles(const std::vector<QCPAxisRect*>& areas) {
    for (const QCPAxisRect* area : areas) {
        QCPAxis* axis = area->axis(QCPAxis::atLeft);
        axis->setLabel(axis->label().replace(" (", "\n("));
    }
}

QCPAxisRect& addScaleBeside(QCPAxisRect& area, QCPLayoutGrid& cell) {
    QCustomPlot* plot = area.parentPlot();
    auto* scale = new QCPAxisRect(plot);
    cell.addElement(cell.rowCount() - 1, 1, scale);
    cell.setColumnSpacing(0);
    scale->setMinimumSize(12, 20);
    scale->setMaximumSize(12, QWIDGETSIZE_MAX);
    scale->setMinimumMargins({0, space::normal, 0, 0});
    auto* margins = new QCPMarginGroup(plot);
    for (QCPAxisRect* part : {&area, scale})
        part->setMarginGroup(QCP::msTop | QCP::msBottom, margins);
    return *scale;
}

int rowsOf(const Figure& figure) {
    return (static_cast<int>(figure.panels.size()) + figure.columns - 1) / figure.columns;
}

/// Ticks are chosen before the layout, yet category labels depend on their room. So there is a rehearsal.
void layOut(QCustomPlot& plot) {
    for (const auto phase : {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout})
        plot.plotLayout()->update(phase);
}

} // namespace

QString textOf(const Figure& figure) {
    Strings texts;
    for (const Panel& panel : figure.panels) {
        texts.insert(texts.end(), {panel.title, panel.x.title, panel.y.title, joined(panel.x.categories),
                                   joined(panel.y.categories), joined(panel.ranks.names)});
        for (const Series& series : panel.series)
            texts.push_back(series.name);
    }
    return qt(joined(texts));
}

std::vector<QCPAxisRect*> drawFigure(QCustomPlot& plot, const Figure& figure, FigureLook look) {
    look.font = fontFor(textOf(figure), look.font);
    plot.clearItems();
    plot.clearPlottables();
    plot.plotLayout()->clear();
    qDeleteAll(plot.findChildren<QCPMarginGroup*>());
    plot.setAutoAddPlottableToLegend(false);
    plot.setBackground(look.theme->surface);
    plot.setLocale(QLocale());
    plot.setPlottingHint(QCP::phCacheLabels, false);
    plot.plotLayout()->setRowSpacing(0);

    auto* grid = new QCPLayoutGrid;
    plot.plotLayout()->addElement(0, 0, grid);
    grid->setRowSpacing(0);
    QObject::connect(&plot, &QCustomPlot::beforeReplot, grid, [&plot] { layOut(plot); });
    auto* margins = new QCPMarginGroup(&plot);
    double largest = 0; // The heatmaps of one figure share their scale.
    for (const Panel& panel : figure.panels)
        for (const double value : panel.heatmap.values)
            largest = std::fmax(largest, std::abs(value));
    std::vector<QCPAxisRect*> areas;
    std::vector<QCPAbstractPlottable*> legend;
    for (const Panel& panel : figure.panels) {
        const int position = static_cast<int>(areas.size());
        auto* cell = new QCPLayoutGrid;
        grid->addElement(position / figure.columns, position % figure.columns, cell);
        grid->setRowStretchFactor(position / figure.columns, panel.height);
        cell->setRowSpacing(0);
        if (!panel.title.empty()) {
            QFont bold = look.font;
            bold.setWeight(QFont::DemiBold);
            auto* title = new QCPTextElement(&plot, qt(panel.title), bold);
            title->setTextColor(look.theme->text);
            cell->addElement(0, 0, title);
        }
        QCPAxisRect* area = areas.emplace_back(new QCPAxisRect(&plot));
        cell->addElement(cell->rowCount(), 0, area);
        if (figure.sharedX)
            area->setMarginGroup(QCP::msLeft | QCP::msRight, margins);
        area->setMinimumMargins({space::normal, space::normal, space::wide, space::tight});
        area->setMinimumSize(20, 20);
        if (!panel.ranks.names.empty()) {
            drawRankDiagram(*area, panel.ranks, look);
            continue;
        }
        FigureLook own = look;
        own.stacked = look.stacked && position == 0;
        own.width = look.width / figure.columns;
        for (QCPAbstractPlottable* entry : drawPanel(*area, panel, own))
            legend.push_back(entry);
        if (!panel.heatmap.values.empty())
            drawHeatmap(*area, addScaleBeside(*area, *cell), panel, largest, look);
    }
    if (figure.sharedX)
        linkRanges(areas);
    if (rowsOf(figure) > 2)
        breakUprightTitles(areas);
    addLegend(plot, legend, look);
    return areas;
}

void paintFigure(QCPPainter& painter, const QRect& area, const Figure& figure, FigureLook look) {
    QCustomPlot plot;
    look.width = area.width();
    look.stacked = figure.startsStacked;
    drawFigure(plot, figure, look);
    plot.setViewport({{}, area.size()});
    layOut(plot);
    painter.save();
    painter.setMode(QCPPainter::pmVectorized);
    painter.setMode(QCPPainter::pmNonCosmetic);
    painter.translate(area.topLeft());
    plot.toPainter(&painter, area.width(), area.height());
    painter.restore();
}

int naturalHeight(const Figure& figure, int width) {
    const int rows = rowsOf(figure);
    const Panel& first = figure.panels.front();
    if (const RankDiagram& ranks = first.ranks; !ranks.names.empty())
        return static_cast<int>(70 + 20 * ((ranks.names.size() + 1) / 2) + 8 * ranks.cliques.size());
    if (const int lines = static_cast<int>(first.y.categories.size()); lines > 0 && figure.columns == 1)
        return std::min(width, (first.x.categories == first.y.categories ? 110 : 80) + lines * (lines > 12 ? 18 : 26));
    return figure.columns == 1 ? width * (rows == 1 ? 50 : 60) / 100
                               : 40 + rows * width * (rows == 1 ? 80 : 62) / 100 / figure.columns;
}

} // namespace wayfold::ui
