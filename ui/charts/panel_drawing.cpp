#include "ui/charts/panel_drawing.h"

#include "ui/charts/axis_style.h"
#include "ui/common/text.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

using Style = Series::Style;

QVector<double> values(const Numbers& numbers) {
    return {numbers.begin(), numbers.end()};
}

class PanelPainter {
public:
    PanelPainter(QCPAxisRect& area, const FigureLook& look, bool sideways)
        : area_(area), x_(area.axis(QCPAxis::atBottom)), y_(area.axis(QCPAxis::atLeft)), look_(look),
          sideways_(sideways) {}

    QCPAbstractPlottable* draw(const Series& series, int bars) {
        const QColor colour = look_.theme->colourOf(series.colour);
        if (series.style == Style::Bars)
            return drawBars(series, colour, bars);
        if (series.style == Style::Boxes)
            return drawBoxes(series, colour);
        if (series.style == Style::Histogram)
            return drawHistogram(series, colour);
        return look_.stacked ? drawStacked(series, colour) : drawLine(series, colour);
    }

    /// Later bands lie over earlier ones, so they look darker. Returns a stand-in for the legend.
    QCPAbstractPlottable* draw(const Band& band, int position) {
        constexpr double opacity = 0.075;
        if (band.from == band.to)
            return drawMark(band.from);
        const QColor& ink = look_.theme->muted;
        auto* box = new QCPItemRect(area_.parentPlot());
        box->setClipAxisRect(&area_);
        box->setLayer(look_.stacked ? "main" : "grid");
        box->setPen(look_.stacked ? QPen(look_.theme->text, 1, position == 0 ? Qt::DotLine : Qt::DashLine) : Qt::NoPen);
        box->setBrush(faded(ink, opacity));
        for (QCPItemPosition* corner : {box->topLeft, box->bottomRight}) {
            corner->setAxes(x_, y_);
            corner->setAxisRect(&area_);
            corner->setTypeX(QCPItemPosition::ptPlotCoords);
            corner->setTypeY(QCPItemPosition::ptAxisRectRatio);
        }
        box->topLeft->setCoords(band.from, -0.1);
        box->bottomRight->setCoords(band.to, 1.1);
        auto* swatch = new QCPBars(x_, y_);
        swatch->setPen(look_.stacked ? box->pen() : QPen(look_.theme->border, 1));
        swatch->setBrush(faded(ink, opacity * (1.3 + 1.5 * position)));
        return swatch;
    }

private:
    /// A line across the panel.
    QCPAbstractPlottable* drawMark(double x) {
        const QPen pen(look_.theme->muted, 1.2, Qt::DashLine);
        auto* line = new QCPItemStraightLine(area_.parentPlot());
        line->setClipAxisRect(&area_);
        line->setPen(pen);
        for (QCPItemPosition* point : {line->point1, line->point2}) {
            point->setAxes(x_, y_);
            point->setCoords(x, point == line->point1 ? 0 : 1);
        }
        return graph({}, {}, pen);
    }

    void drawWhiskers(const Series& series, const Numbers& lengths, QCPAbstractPlottable& bars) const {
        auto* whiskers = new QCPErrorBars(bars.keyAxis(), bars.valueAxis());
        whiskers->setDataPlottable(&bars);
        whiskers->setPen(QPen(series.style == Style::Bars ? look_.theme->text : bars.pen().color(), 1));
        whiskers->setSymbolGap(0);
        whiskers->setWhiskerWidth(5);
        for (std::size_t i = 0; i < lengths.size(); ++i)
            whiskers->addData(lengths[i] - series.low[i], series.high[i] - lengths[i]);
    }

    QCPGraph* graph(const Numbers& x, const Numbers& y, const QPen& pen) {
        auto* made = new QCPGraph(x_, y_);
        made->setData(values(x), values(y));
        made->setPen(pen);
        return made;
    }

    QCPAbstractPlottable* drawLine(const Series& series, const QColor& colour) {
        const bool hasErrorBars = series.style == Style::LineWithErrorBars;
        if (!series.low.empty() && !hasErrorBars) {
            QCPGraph* ribbon = graph(series.x, series.high, Qt::NoPen);
            ribbon->setChannelFillGraph(graph(series.x, series.low, Qt::NoPen));
            ribbon->setBrush(faded(colour, 0.2));
        }
        QCPGraph* line =
            graph(series.x, series.y, QPen(colour, 1.8, series.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine));
        if (!series.low.empty() && hasErrorBars)
            drawWhiskers(series, series.y, *line);
        if (series.style == Style::Points || series.style == Style::Rings)
            line->setLineStyle(QCPGraph::lsNone);
        if (series.style == Style::Rings)
            line->setScatterStyle({QCPScatterStyle::ssCircle, QPen(colour, 1.5), Qt::NoBrush, 12});
        const bool crowded = series.y.size() > 200;
        line->setAdaptiveSampling(series.style != Style::Points); // It would leave points out of a cloud.
        if (series.style == Style::Points || hasErrorBars ||
            series.style == Style::LineWithPoints) // With no pen at all, the line's is used.
            line->setScatterStyle({QCPScatterStyle::ssCircle, QPen(Qt::transparent),
                                   crowded ? faded(colour, 0.4) : colour, crowded ? 5.0 : 7.0});
        const Rows ringed = rowsWhere(std::ssize(series.features), [&](int i) {
            return std::binary_search(look_.selected.begin(), look_.selected.end(), series.features[i]);
        });
        if (!ringed.empty())
            graph(pick(series.x, ringed), pick(series.y, ringed), Qt::NoPen)
                ->setScatterStyle({QCPScatterStyle::ssCircle, QPen(look_.theme->text, 2), Qt::NoBrush, 11});
        return line;
    }

    QCPAbstractPlottable* drawBoxes(const Series& series, const QColor& colour) {
        auto* boxes = new QCPStatisticalBox(x_, y_);
        boxes->setData(values(series.x), values(series.least), values(series.low), values(series.y),
                       values(series.high), values(series.most));
        boxes->setPen(QPen(colour, 1.2));
        boxes->setBrush(faded(colour, 0.45));
        boxes->setMedianPen(QPen(look_.theme->text, 2));
        boxes->setWhiskerPen(QPen(colour, 1.2));
        boxes->setWhiskerBarPen(QPen(colour, 1.2));
        return boxes;
    }

    QCPAbstractPlottable* drawStacked(const Series& series, const QColor& colour) {
        stackTop_.resize(series.y.size());
        QCPGraph* below = graph(series.x, stackTop_, Qt::NoPen);
        for (std::size_t i = 0; i < stackTop_.size(); ++i)
            stackTop_[i] += series.y[i];
        QCPGraph* layer = graph(series.x, stackTop_, QPen(colour, 1));
        layer->setChannelFillGraph(below);
        layer->setBrush(faded(colour, 0.8));
        return layer;
    }

    QCPAbstractPlottable* drawHistogram(const Series& series, const QColor& colour) {
        Numbers steps = series.y;
        steps.push_back(steps.back());
        QCPGraph* outline = graph(series.x, steps, QPen(colour, 1));
        outline->setLineStyle(QCPGraph::lsStepLeft);
        outline->setBrush(faded(colour, 0.5));
        y_->ticker()->setTickCount(2);
        return outline;
    }

    QCPAbstractPlottable* drawBars(const Series& series, const QColor& colour, int count) {
        const double width = 0.8 / count;
        Numbers positions = sideways_ ? series.y : series.x;
        for (double& position : positions)
            position += width * (barsDrawn_ + 0.5) - 0.4;
        ++barsDrawn_;
        auto* bars = sideways_ ? new QCPBars(y_, x_) : new QCPBars(x_, y_);
        Numbers lengths = sideways_ ? series.x : series.y;
        std::replace_if(lengths.begin(), lengths.end(), [](double length) { return std::isnan(length); }, 0);
        bars->setData(values(positions), values(lengths));
        bars->setWidth(width * 0.92);
        bars->setPen(Qt::NoPen);
        bars->setBrush(colour);
        if (!series.low.empty())
            drawWhiskers(series, lengths, *bars);
        return bars;
    }

    QCPAxisRect& area_;
    QCPAxis* x_;
    QCPAxis* y_;
    const FigureLook& look_;
    bool sideways_;
    Numbers stackTop_;
    int barsDrawn_ = 0;
};

} // namespace

std::vector<QCPAbstractPlottable*> drawPanel(QCPAxisRect& area, const Panel& panel, const FigureLook& look) {
    QCPAxis& x = *area.axis(QCPAxis::atBottom);
    QCPAxis& y = *area.axis(QCPAxis::atLeft);
    styleAxis(x, panel.x, look);
    styleAxis(y, panel.y, look);
    const bool counts =
        !panel.series.empty() && std::all_of(panel.series.begin(), panel.series.end(), [](const Series& series) {
            return std::all_of(series.x.begin(), series.x.end(),
                               [](double value) { return value == std::trunc(value); });
        });
    if (look.logX)
        makeLogarithmic(x);
    else if (counts && panel.x.categories.empty())
        makeWhole(x);
    const auto count = [&](std::initializer_list<Style> styles) {
        return static_cast<int>(std::count_if(panel.series.begin(), panel.series.end(), [&](const Series& series) {
            return std::find(styles.begin(), styles.end(), series.style) != styles.end();
        }));
    };
    PanelPainter painter(area, look, !panel.y.categories.empty());
    std::vector<QCPAbstractPlottable*> legend;
    for (const Series& series : panel.series) {
        QCPAbstractPlottable* drawn = painter.draw(series, count({Style::Bars}));
        drawn->setName(qt(series.name));
        if (series.inLegend)
            legend.push_back(drawn);
    }
    for (int position = 0; const Band& band : panel.bands)
        legend.emplace_back(painter.draw(band, position++))->setName(qt(band.label));
    fitRange(x, panel.x,
             count({Style::Points, Style::LineWithPoints, Style::LineWithErrorBars, Style::Bars}) > 0 ? 0.03 : 0);
    fitRange(y, panel.y, 0.05);
    return legend;
}

} // namespace wayfold::ui
