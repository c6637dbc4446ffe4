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

/// Of a heatmap, or of bars that lie on their side.
QString valuesInRow(const Panel& panel, double x, double y) {
    const long row = std::lround(y) - 1;
    const long column = std::lround(x) - 1;
    const auto width = std::ssize(panel.x.categories);
    if (row < 0 || row >= std::ssize(panel.y.categories) || (width > 0 && (column < 0 || column >= width)))
        return {};
    QStringList lines = {positionOn(panel.y, y)};
    if (!panel.heatmap.values.empty())
        lines << positionOn(panel.x, x)
              << qt(panel.heatmap.title) + ": " + shown(panel.heatmap.values[row * width + column]);
    for (const Series& series : panel.series)
        lines << qt(series.name) + ": " + shown(series.x[row]);
    return lines.join('\n');
}

} // namespace

int nearestIn(const Series& series, double x, double y) {
    if (series.style == Series::Style::Histogram) {
        const auto bin = std::upper_bound(series.x.begin(), series.x.end(), x) - series.x.begin() - 1;
        return bin < std::ssize(series.y) ? static_cast<int>(bin) : -1;
    }
    // In a cloud, both directions count, each by the share of the points that lie between.
    const bool cloud = !series.features.empty() || !std::is_sorted(series.x.begin(), series.x.end());
    const Numbers xs = cloud ? sorted(series.x) : Numbers();
    const Numbers ys = cloud ? sorted(series.y) : Numbers();
    const auto place = [](const Numbers& rising, double value) {
        const auto above = std::clamp<std::ptrdiff_t>(
            std::lower_bound(rising.begin(), rising.end(), value) - rising.begin(), 0, std::ssize(rising) - 1);
        const double gap = above > 0 ? rising[above] - rising[above - 1] : 0;
        return static_cast<double>(above) - (gap > 0 ? (rising[above] - value) / gap : 0);
    };
    int nearest = -1;
    double least = infinity;
    for (int i = 0; i < std::ssize(series.y); ++i) {
        const double distance =
            cloud ? std::hypot(place(xs, series.x[i]) - place(xs, x), place(ys, series.y[i]) - place(ys, y))
                  : std::abs(series.x[i] - x);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

QString hoverText(const Panel& panel, const Axis& xAxis, double x, double y) {
    QStringList lines;
    for (std::size_t m = 0; m < panel.ranks.names.size(); ++m)
        if (std::abs(panel.ranks.meanRanks[m] - x) < 0.25)
            lines << qt(panel.ranks.names[m]) + ": " + shown(panel.ranks.meanRanks[m]);
    if (!panel.y.categories.empty())
        return valuesInRow(panel, x, y);
    // Points that can be clicked are what the reader is after.
    const bool clickable =
        std::any_of(panel.series.begin(), panel.series.end(), [](const Series& one) { return !one.edits.empty(); });
    for (const Series& series : panel.series) {
        const int i = nearestIn(series, x, y);
        if (i < 0 || series.style == Series::Style::Rings || (clickable && series.edits.empty()))
            continue;
        QString place = positionOn(xAxis, series.x[i]);
        if (series.style == Series::Style::Histogram)
            place = tr("%1 to %2").arg(place, shown(series.x[i + 1]));
        if (!lines.contains(place))
            lines << place;
        lines << qt(series.labels.empty() ? series.name : series.labels[i]) + ": " + shown(series.y[i]);
        if (!series.low.empty())
            lines.back() += " (" + tr("%1 to %2").arg(shown(series.low[i]), shown(series.high[i])) + ")";
    }
    return lines.join('\n');
}

} // namespace wayfold::ui
