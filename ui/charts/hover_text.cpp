#include "ui/charts/hover_text.h"

#include "ui/common/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace wayfold::ui {
namespace {

QString shown(double value) {
    return std::isnan(value) || std::abs(value) >= 1000 ? qt(formatNumber(value, 0))
                                                        : QLocale().toString(value, 'g', 4);
}

QString positionOn(const Axis& axis, double value) {
    const QString text = axis.categories.empty() ? shown(value) : qt(axis.categories.at(std::lround(value) - 1));
    return axis.title.empty() ? text : qt(axis.title) + ": " + text;
}

/// The value nearest in x, or in both directions for a cloud of points. -1 outside a histogram.
int nearestIn(const Series& series, double x, double y) {
    if (series.style == Series::Style::Histogram) {
        const auto bin = std::upper_bound(series.x.begin(), series.x.end(), x) - series.x.begin() - 1;
        return bin < std::ssize(series.y) ? static_cast<int>(bin) : -1;
    }
    const bool cloud = !std::is_sorted(series.x.begin(), series.x.end());
    int nearest = -1;
    double least = infinity;
    for (int i = 0; i < std::ssize(series.y); ++i) {
        if (const double distance = std::hypot(series.x[i] - x, cloud ? series.y[i] - y : 0); distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

} // namespace

QString hoverText(const Panel& panel, const Axis& xAxis, double x, double y) {
    QStringList lines;
    for (const Series& series : panel.series) {
        const int i = nearestIn(series, x, y);
        if (i < 0)
            continue;
        QString place = positionOn(xAxis, series.x[i]);
        if (series.style == Series::Style::Histogram)
            place = tr("%1 to %2").arg(place, shown(series.x[i + 1]));
        if (!lines.contains(place))
            lines << place;
        lines << qt(series.name) + ": " + shown(series.y[i]);
        if (!series.low.empty())
            lines.back() += " (" + tr("%1 to %2").arg(shown(series.low[i]), shown(series.high[i])) + ")";
    }
    return lines.join('\n');
}

} // namespace wayfold::ui
