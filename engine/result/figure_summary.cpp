#include "engine/result/figure_summary.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

namespace wayfold {
namespace {

/// Bars that lie on their side have their values in x.
bool liesOnItsSide(const Panel& panel) {
    return !panel.y.categories.empty();
}

const Numbers& valuesOf(const Panel& panel, const Series& series) {
    return liesOnItsSide(panel) ? series.x : series.y;
}

/// Where a value of a series stands.
std::string placeOf(const Panel& panel, const Series& series, int i) {
    const Axis& axis = liesOnItsSide(panel) ? panel.y : panel.x;
    const double position = liesOnItsSide(panel) ? series.y[i] : series.x[i];
    const long category = std::lround(position) - 1;
    return category >= 0 && category < std::ssize(axis.categories) ? axis.categories[category] : formatShort(position);
}

/// The position of the highest of sign × value; -1 when all are missing.
int extremeOf(const Numbers& values, double sign = 1) {
    int best = -1;
    for (int i = 0; i < std::ssize(values); ++i)
        if (!std::isnan(values[i]) && (best < 0 || sign * values[i] > sign * values[best]))
            best = i;
    return best;
}

Numbers gapsBetween(const Numbers& one, const Numbers& other) {
    Numbers gaps;
    for (std::size_t i = 0; i < std::min(one.size(), other.size()); ++i)
        gaps.push_back(std::abs(one[i] - other[i]));
    return gaps;
}

std::string ofRanks(const RankDiagram& ranks) {
    const int best = extremeOf(ranks.meanRanks, -1);
    int alike = 0;
    for (const auto& [first, last] : ranks.cliques)
        if (first <= best && best <= last)
            alike = std::max(alike, last - first);
    if (alike == 0)
        return tr("“%1” ranks best, and clearly ahead of all others.").arg(ranks.names[best]);
    return tr("“%1” ranks best, but the test cannot tell it from %2 of the %3 others.")
        .arg(ranks.names[best], alike, ranks.names.size() - 1);
}

std::string ofHeatmap(const Panel& panel) {
    const int width = static_cast<int>(panel.x.categories.size());
    Numbers cells = panel.heatmap.values;
    for (int i = 0; panel.x.categories == panel.y.categories && i < width; ++i)
        cells[i * width + i] = missing; // Of a thing with itself.
    const int highest = extremeOf(cells);
    const int lowest = extremeOf(cells, -1);
    if (highest < 0)
        return {};
    const auto cell = [&](int i) {
        return joined({panel.y.categories[i / width], panel.x.categories[i % width]}, " × ");
    };
    return tr("The highest value is %1 (%2), and the lowest is %3 (%4).")
        .arg(formatShort(cells[highest]), cell(highest), formatShort(cells[lowest]), cell(lowest));
}

std::string ofSeries(const Panel& panel, const Series& series) {
    Numbers values = valuesOf(panel, series);
    const int highest = extremeOf(values);
    if (highest < 0)
        return {};
    const std::string top = formatShort(values[highest]);
    if (series.style == Series::Style::Histogram)
        return tr("The tallest bar is that from %1 to %2.")
            .arg(formatShort(series.x[highest]), formatShort(series.x[highest + 1]));
    if (liesOnItsSide(panel)) {
        values[highest] = missing;
        const int second = extremeOf(values);
        return second < 0 ? tr("“%1” has the value %2.").arg(placeOf(panel, series, highest), top)
                          : tr("“%1” comes first with %2, and “%3” second with %4.")
                                .arg(placeOf(panel, series, highest), top, placeOf(panel, series, second),
                                     formatShort(values[second]));
    }
    const int lowest = extremeOf(values, -1);
    if (values[lowest] == values[highest])
        return tr("“%1” stays at %2.").arg(series.name, top);
    const auto where = [&](int i) {
        return panel.x.title.empty() ? placeOf(panel, series, i)
                                     : joined({panel.x.title, placeOf(panel, series, i)}, " = ");
    };
    return tr("“%1” is highest, with %2, at %3, and lowest, with %4, at %5.")
        .arg(series.name, top, where(highest), formatShort(values[lowest]), where(lowest));
}

/// Of the first panel and series that have values.
std::string ofAnyFigure(const Figure& figure) {
    for (const Panel& panel : figure.panels) {
        std::string summary;
        if (!panel.ranks.names.empty())
            summary = ofRanks(panel.ranks);
        else if (!panel.heatmap.values.empty())
            summary = ofHeatmap(panel);
        for (const Series& series : panel.series)
            summary = summary.empty() ? ofSeries(panel, series) : summary;
        if (!summary.empty())
            return panel.title.empty() || figure.panels.size() == 1 ? summary : tr("%1: %2").arg(panel.title, summary);
    }
    return {};
}

std::string ofWeights(const Panel& panel) {
    Numbers first;
    Numbers last;
    for (const Series& member : panel.series) {
        first.push_back(member.y.front());
        last.push_back(member.y.back());
    }
    const Series& early = panel.series[extremeOf(first)];
    const Series& late = panel.series[extremeOf(last)];
    return tr("At %1, “%2” has most weight (%3), and at %4, “%5” has (%6).")
        .arg(formatShort(early.x.front()), early.name, formatNumber(early.y.front(), 2), formatShort(late.x.back()),
             late.name, formatNumber(late.y.back(), 2));
}

std::string ofCalibration(const Figure& figure) {
    for (const Series& series : figure.panels.front().series)
        if (const int worst = extremeOf(gapsBetween(series.x, series.y));
            worst >= 0 && series.style != Series::Style::Dashed)
            return tr("“%1” is furthest off where it says %2%, which comes true in %3% of the cases.")
                .arg(series.name, formatNumber(100 * series.x[worst], 0), formatNumber(100 * series.y[worst], 0));
    return {};
}

std::string ofConfusion(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    double right = 0;
    double all = 0;
    for (std::size_t cell = 0; cell < panel.heatmap.values.size(); ++cell) {
        all += panel.heatmap.values[cell];
        right += cell % (panel.x.categories.size() + 1) == 0 ? panel.heatmap.values[cell] : 0;
    }
    return tr("The likeliest alternative is the chosen one in %1% of the choices.")
        .arg(formatNumber(100 * right / all, 0));
}

/// The first series is what happened, and the second the forecast.
std::string ofForecasts(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    if (panel.series.size() < 2)
        return {};
    const Numbers& actual = valuesOf(panel, panel.series[0]);
    const Numbers& forecast = valuesOf(panel, panel.series[1]);
    const Numbers gaps = gapsBetween(actual, forecast);
    const int worst = extremeOf(gaps);
    if (worst < 0)
        return {};
    return tr("The forecast is off by %1 on average, and most for %2, where it says %3 against an actual %4.")
        .arg(formatShort(mean(withoutMissing(gaps))), placeOf(panel, panel.series[0], worst),
             formatShort(forecast[worst]), formatShort(actual[worst]));
}

std::string ofScatter(const Figure& figure) {
    const Series& points = figure.panels.front().series.front();
    const Numbers gaps = sorted(withoutMissing(gapsBetween(points.x, points.y)));
    if (gaps.empty())
        return {};
    return tr("Half of the points lie within %1 of the line, and nine in ten within %2.")
        .arg(formatShort(quantileOfSorted(gaps, 0.5)), formatShort(quantileOfSorted(gaps, 0.9)));
}

/// The forecast is the series with an interval.
std::string ofOutlook(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    for (const Series& series : panel.series)
        if (!series.low.empty() && !std::isnan(series.y.back() + series.low.back()))
            return tr("The last forecast, for %1, is %2, with an interval from %3 to %4.")
                .arg(placeOf(figure.sharedX ? figure.panels.back() : panel, series,
                             static_cast<int>(series.y.size()) - 1),
                     formatShort(series.y.back()), formatShort(series.low.back()), formatShort(series.high.back()));
    return {};
}

/// The observed shares are the series in ink.
std::string ofObservedShares(const Figure& figure) {
    std::map<std::string, double> largestGaps;
    for (const Panel& panel : figure.panels) {
        const auto observed = std::find_if(panel.series.begin(), panel.series.end(),
                                           [](const Series& series) { return series.colour == inkColour; });
        for (const Series& series : panel.series)
            for (const double gap : observed == panel.series.end() || &series == &*observed
                                        ? Numbers()
                                        : gapsBetween(series.y, observed->y))
                largestGaps[series.name] = std::fmax(largestGaps[series.name], gap);
    }
    const auto best = std::min_element(largestGaps.begin(), largestGaps.end(),
                                       [](const auto& a, const auto& b) { return a.second < b.second; });
    if (best == largestGaps.end())
        return {};
    return tr("“%1” stays closest to the observed shares, and is never more than %2 points off.")
        .arg(best->first, formatNumber(best->second, 1));
}

/// The first series is the forecast without a scenario.
std::string ofScenarios(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    if (panel.series.size() < 2)
        return {};
    const Series& usual = panel.series[0];
    const Series& scenario = panel.series[1];
    const int most = extremeOf(gapsBetween(usual.x, scenario.x));
    if (most < 0)
        return {};
    return tr("“%1” changes most for %2, from %3% to %4%.")
        .arg(scenario.name, placeOf(panel, usual, most), formatShort(usual.x[most]), formatShort(scenario.x[most]));
}

std::string ofFront(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    Numbers x;
    Numbers y;
    for (const Series& series : panel.series) {
        x.insert(x.end(), series.x.begin(), series.x.end());
        y.insert(y.end(), series.y.begin(), series.y.end());
    }
    if (extremeOf(x) < 0 || extremeOf(y) < 0)
        return {};
    return tr("The best that any model reaches is %1 in “%2”, and %3 in “%4”.")
        .arg(formatShort(x[extremeOf(x, -1)]), panel.x.title, formatShort(y[extremeOf(y, -1)]), panel.y.title);
}

std::string ofPath(const Figure& figure) {
    const Panel& panel = figure.panels.front();
    if (panel.series.empty() || panel.series.front().y.empty())
        return {};
    const Numbers& losses = panel.series.front().y;
    return tr("In %1 steps, “%2” goes from %3 to %4.")
        .arg(losses.size() - 1, panel.y.title, formatShort(losses.front()), formatShort(losses.back()));
}

std::string ofLabelledPoints(const Figure& figure) {
    const Series& points = figure.panels.front().series.front();
    const int worst = extremeOf(points.y);
    return tr("%1 has the largest error, %2, against a median of %3.")
        .arg(points.labels[worst], formatShort(points.y[worst]), formatShort(median(points.y)));
}

/// The series are models at the same places. `sign` is 1 where higher is better.
std::string ofContest(const Panel& panel, double sign) {
    if (panel.series.size() < 2)
        return {};
    Numbers wins(panel.series.size());
    int contests = 0;
    for (std::size_t i = 0; i < panel.series.front().y.size(); ++i) {
        Numbers scores;
        for (const Series& series : panel.series)
            scores.push_back(i < series.y.size() ? valuesOf(panel, series)[i] : missing);
        if (const int winner = extremeOf(scores, sign); winner >= 0) {
            ++wins[winner];
            ++contests;
        }
    }
    const int best = extremeOf(wins);
    return tr("Of the models shown, “%1” is best most often: in %2 of %3 cases.")
        .arg(panel.series[best].name, wins[best], contests);
}

} // namespace

std::string summaryOf(const Figure& figure) {
    using Writer = std::function<std::string(const Figure&)>;
    static const std::map<std::string, Writer> writers = {
        {"calibration", ofCalibration},
        {"late_calibration", ofCalibration},
        {"confusion", ofConfusion},
        {"demand", ofForecasts},
        {"forecast", ofForecasts},
        {"journey", ofForecasts},
        {"group_shares", ofForecasts},
        {"predicted_against_actual", ofScatter},
        {"outlook", ofOutlook},
        {"running_train", ofOutlook},
        {"shares", ofObservedShares},
        {"shares_by_segment", ofObservedShares},
        {"forecast_shares", ofScenarios},
        {"pareto", ofFront},
        {"selection_path", ofPath},
        {"error_against_variance", ofLabelledPoints},
        {"log_likelihood_by_segment", [](const Figure& own) { return ofContest(own.panels.back(), 1); }},
        {"errors_by_segment", [](const Figure& own) { return ofContest(own.panels.front(), -1); }},
        {"horizons", [](const Figure& own) { return ofContest(own.panels.front(), -1); }},
        {"origins", [](const Figure& own) { return ofContest(own.panels.front(), -1); }},
        {"scales", [](const Figure& own) { return ofContest(own.panels.front(), -1); }}};

    std::string summary;
    if (writers.contains(figure.id))
        summary = writers.at(figure.id)(figure);
    else if (figure.id.starts_with("weights_"))
        summary = ofWeights(figure.panels.front());
    if (summary.empty())
        summary = ofAnyFigure(figure);
    return summary.empty() ? tr("There are no values to draw.") : summary;
}

std::string summaryOf(const Map& map, const MapLayer& layer) {
    const int highest = extremeOf(layer.values);
    if (highest < 0)
        return tr("There are no values to draw.");
    if (layer.classes.empty())
        return tr("The highest value is %1 (%2), and the median is %3.")
            .arg(formatShort(layer.values[highest]), map.names[highest % map.size()],
                 formatShort(median(layer.values)));
    const Numbers known = withoutMissing(layer.values);
    Numbers sizes(layer.classes.size());
    for (const double position : known)
        ++sizes[static_cast<std::size_t>(position)];
    const int largest = extremeOf(sizes);
    return tr("The largest class is “%1”, with %2% of all.")
        .arg(layer.classes[largest], formatNumber(100 * sizes[largest] / static_cast<double>(known.size()), 0));
}

} // namespace wayfold
