#include "ui/charts/panel_drawing.h"

#include "ui/common/text.h"

#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

using Style = Series::Style;

QVector<double> values(const Numbers& numbers) {
    return {numbers.begin(), numbers.end()};
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

/// Ticks at 1, 2 and 5 of each decade, where QCustomPlot has the decades alone.
class LogTicker : public QCPAxisTickerLog {
protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (range.lower <= 0 || range.upper > 2e4 * range.lower || range.upper < 5 * range.lower)
            return QCPAxisTickerLog::createTickVector(step, range);
        QVector<double> ticks;
        for (int power = qFloor(std::log10(range.lower)); power <= qCeil(std::log10(range.upper)); ++power)
            for (const int multiple : {1, 2, 5})
                ticks << multiple * std::pow(10.0, power);
        return ticks;
    }
};

/// Labels as many of the positions 1, 2, 3… as the axis has room for.
class CategoryTicker : public QCPAxisTicker {
public:
    CategoryTicker(const QCPAxis& axis, QStringList labels, int pixelsEach)
        : axis_(axis), labels_(std::move(labels)), pixelsEach_(pixelsEach) {}

protected:
    QVector<double> createTickVector(double /*step*/, const QCPRange& range) override {
        const QCPAxisRect& area = *axis_.axisRect();
        const int room = axis_.orientation() == Qt::Horizontal ? area.width() : area.height();
        int stride = room <= 0 ? 1 : std::max(1, qCeil(range.size() * pixelsEach_ / room));
        while (stride > 4 && stride % 6 != 0 && labels_.size() >= 24) // Hours fall on like times of day.
            ++stride;
        stride = stride > 12 ? (stride + 23) / 24 * 24 : stride;
        QVector<double> ticks;
        for (int position = 1; position <= labels_.size(); position += stride)
            ticks << position;
        return ticks;
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return labels_.value(qRound(tick) - 1);
    }

private:
    const QCPAxis& axis_;
    QStringList labels_;
    int pixelsEach_;
};

} // namespace

void styleAxis(QCPAxis& axis, const Axis& description, const FigureLook& look) {
    const Theme& theme = *look.theme;
    axis.setLayer("axes");
    axis.setLabel(qt(description.title));
    axis.setLabelFont(look.font);
    axis.setLabelColor(theme.text);
    axis.setTickLabelFont(look.font);
    axis.setTickLabelColor(theme.muted);
    axis.setBasePen(QPen(theme.outline, 1));
    axis.setTickPen(QPen(theme.outline, 1));
    axis.setTickLength(0, 4);
    axis.setSubTicks(false);
    axis.setNumberFormat("g");
    axis.setNumberPrecision(7);
    axis.grid()->setLayer("grid");
    axis.grid()->setPen(QPen(faded(theme.outline, 0.4), 1));
    axis.grid()->setZeroLinePen(Qt::NoPen);
    axis.grid()->setVisible(description.categories.empty());
    axis.ticker()->setTickStepStrategy(QCPAxisTicker::tssReadability);
    if (axis.orientation() == Qt::Horizontal && look.width < 320)
        axis.ticker()->setTickCount(3);
    if (description.categories.empty())
        return;
    const QFontMetrics metrics(look.font);
    QStringList labels;
    int widest = 0;
    for (const std::string& category : description.categories)
        widest = std::max(widest, metrics.horizontalAdvance(labels.emplace_back(metrics.elidedText(
                                      qt(category), Qt::ElideMiddle, std::min(170, look.width / 2)))));
    // Names that crowd are slanted. Numbers and times, which can be counted off, are thinned out instead.
    const bool across = axis.orientation() == Qt::Horizontal;
    const bool slanted = across && !labels.front().isEmpty() && !labels.front().front().isDigit() &&
                         (widest + space::normal) * labels.size() > look.width * 2 / 3;
    axis.setTickLabelRotation(slanted ? -40 : 0);
    axis.setRangeReversed(!across);
    axis.setTicker(QSharedPointer<CategoryTicker>::create(
        axis, labels, across && !slanted ? widest + space::normal : metrics.height() - (across ? -2 : 2)));
}

namespace {

void fitRange(QCPAxis& axis, const Axis& description, double padding) {
    axis.rescale(true);
    axis.scaleRange(1 + 2 * padding);
    QCPRange range = axis.range();
    if (!description.categories.empty())
        range = {0.5, static_cast<double>(description.categories.size()) + 0.5};
    axis.setRange(std::isnan(description.low) ? range.lower : description.low,
                  std::isnan(description.high) ? range.upper : description.high);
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
    QCPGraph* graph(const Numbers& x, const Numbers& y, const QPen& pen) {
        auto* made = new QCPGraph(x_, y_);
        made->setData(values(x), values(y));
        made->setPen(pen);
        return made;
    }

    QCPAbstractPlottable* drawLine(const Series& series, const QColor& colour) {
        if (!series.low.empty()) {
            QCPGraph* ribbon = graph(series.x, series.high, Qt::NoPen);
            ribbon->setChannelFillGraph(graph(series.x, series.low, Qt::NoPen));
            ribbon->setBrush(faded(colour, 0.2));
        }
        QCPGraph* line =
            graph(series.x, series.y, QPen(colour, 1.8, series.style == Style::Dashed ? Qt::DashLine : Qt::SolidLine));
        if (series.style == Style::Points || series.style == Style::Rings)
            line->setLineStyle(QCPGraph::lsNone);
        if (series.style == Style::Rings)
            line->setScatterStyle({QCPScatterStyle::ssCircle, QPen(colour, 1.5), Qt::NoBrush, 12});
        const bool crowded = series.y.size() > 200;
        if (series.style == Style::Points || series.style == Style::LineWithPoints)
            line->setScatterStyle({QCPScatterStyle::ssCircle, QPen(Qt::NoPen), crowded ? faded(colour, 0.3) : colour,
                                   crowded ? 4.0 : 6.0});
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
    if (look.logX) {
        x.setScaleType(QCPAxis::stLogarithmic);
        x.setTicker(QSharedPointer<LogTicker>::create());
    }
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
    fitRange(x, panel.x, count({Style::Points, Style::LineWithPoints, Style::Bars}) > 0 ? 0.03 : 0);
    fitRange(y, panel.y, 0.05);
    return legend;
}

} // namespace wayfold::ui
