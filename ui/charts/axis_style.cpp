#include "ui/charts/axis_style.h"

#include "ui/common/text.h"

#include <QRegularExpression>
#include <qcustomplot.h>

namespace wayfold::ui {
namespace {

/// Ticks at 1, 2 and 5 of each decade, where QCustomPlot has the decades alone.
class LogTicker : public QCPAxisTickerLog {
protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        // Labels in the millions are too wide to stand three to a decade.
        const double widestSpan = range.upper < 1e6 ? 2e4 : 100;
        if (range.lower <= 0 || range.upper > widestSpan * range.lower || range.upper < 5 * range.lower)
            return QCPAxisTickerLog::createTickVector(step, range);
        QVector<double> ticks;
        for (int power = qFloor(std::log10(range.lower)); power <= qCeil(std::log10(range.upper)); ++power)
            for (const int multiple : {1, 2, 5})
                ticks << multiple * std::pow(10.0, power);
        return ticks;
    }
};

/// For an upright axis: has fewer ticks where a low panel has no room for their labels.
class UprightTicker : public QCPAxisTicker {
public:
    UprightTicker(const QCPAxis& axis, int lineHeight) : axis_(axis), lineHeight_(lineHeight) {}

protected:
    double getTickStep(const QCPRange& range) override {
        constexpr int usualCount = 5;
        const int room = axis_.axisRect()->height();
        setTickCount(room <= 0 ? usualCount : std::clamp(2 * room / (3 * lineHeight_), 1, usualCount));
        return QCPAxisTicker::getTickStep(range);
    }

private:
    const QCPAxis& axis_;
    int lineHeight_;
};

class WholeTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        return std::max(1.0, std::floor(QCPAxisTicker::getTickStep(range)));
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
        if (axis_.orientation() == Qt::Vertical && labels_.contains(QString()))
            return namedTicks(room <= 0 ? 0 : range.size() * pixelsEach_ / room);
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
        const QString midnight = " 00:00"; // A date alone says as much.
        const QString label = labels_.value(qRound(tick) - 1);
        return label.endsWith(midnight) ? label.chopped(midnight.size()) : label;
    }

private:
    /// For labels at uneven places, such as the stations of a line. The last one is always among them.
    QVector<double> namedTicks(double leastApart) const {
        QVector<double> ticks;
        for (int position = 1; position <= labels_.size(); ++position) {
            const bool hasRoom = (ticks.empty() || position - ticks.back() >= leastApart) &&
                                 static_cast<double>(labels_.size() - position) >= leastApart;
            if (!labels_[position - 1].isEmpty() && (hasRoom || position == labels_.size()))
                ticks << position;
        }
        return ticks;
    }

    const QCPAxis& axis_;
    QStringList labels_;
    int pixelsEach_;
};

/// Numbers, dates, and periods such as "Mar 2024" or "Q1 2024": a reader can count off those that are left out.
bool canBeCountedOff(const QStringList& labels) {
    static const QRegularExpression period(R"(^\S{2,5} (19|20)\d\d$)");
    const auto isPeriod = [](const QString& label) { return period.match(label).hasMatch(); };
    return labels.front().isEmpty() || labels.front().front().isDigit() || std::ranges::all_of(labels, isPeriod);
}

} // namespace

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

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
    axis.setNumberPrecision(11);
    axis.grid()->setLayer("grid");
    axis.grid()->setPen(QPen(faded(theme.outline, 0.4), 1));
    axis.grid()->setZeroLinePen(Qt::NoPen);
    axis.grid()->setVisible(description.categories.empty());
    if (axis.orientation() == Qt::Vertical)
        axis.setTicker(QSharedPointer<UprightTicker>::create(axis, QFontMetrics(look.font).height()));
    axis.ticker()->setTickStepStrategy(QCPAxisTicker::tssReadability);
    if (axis.orientation() == Qt::Horizontal && look.width < 320)
        axis.ticker()->setTickCount(3);
    if (description.categories.empty())
        return;
    const QFontMetrics metrics(look.font);
    QStringList labels;
    const bool across = axis.orientation() == Qt::Horizontal;
    const int room = std::min(across ? 170 : 320, look.width / 2);
    int widest = 0;
    for (const std::string& category : description.categories)
        widest = std::max(widest, metrics.horizontalAdvance(
                                      labels.emplace_back(metrics.elidedText(qt(category), Qt::ElideMiddle, room))));
    // Names that crowd are slanted. Numbers and times are thinned out instead.
    const bool slanted =
        across && !canBeCountedOff(labels) && (widest + space::normal) * labels.size() > look.width * 2 / 3;
    const int slantedPitch = metrics.height() * 3 / 2; // A line's height / sin 40°.
    const bool upright = slanted && slantedPitch * labels.size() > look.width * 4 / 5;
    const int turn = upright ? -90 : -40;
    axis.setTickLabelRotation(slanted ? turn : 0);
    axis.setRangeReversed(!across);
    axis.setTicker(QSharedPointer<CategoryTicker>::create(
        axis, labels, across && !slanted ? widest + space::normal : metrics.height() + (across && !upright ? 2 : -2)));
}

void makeLogarithmic(QCPAxis& axis) {
    axis.setScaleType(QCPAxis::stLogarithmic);
    axis.setTicker(QSharedPointer<LogTicker>::create());
}

void makeWhole(QCPAxis& axis) {
    const int ticks = axis.ticker()->tickCount();
    axis.setTicker(QSharedPointer<WholeTicker>::create());
    axis.ticker()->setTickCount(ticks);
}

void fitRange(QCPAxis& axis, const Axis& description, double padding) {
    axis.rescale(true);
    const QCPRange data = axis.range();
    axis.scaleRange(1 + 2 * padding,
                    axis.scaleType() == QCPAxis::stLogarithmic ? std::sqrt(data.lower * data.upper) : data.center());
    QCPRange range = axis.range();
    if (!description.categories.empty())
        range = {0.5, static_cast<double>(description.categories.size()) + 0.5};
    axis.setRange(std::isnan(description.low) ? range.lower : description.low,
                  std::isnan(description.high) ? range.upper : description.high);
}

} // namespace wayfold::ui
