#include "engine/result/figure_summary.h"
#include "engine/result/brief.h"

#include <algorithm>
#include <cmath>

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
Sentence placeOf(const Panel& panel, const Series& series, int i) {
    const Axis& axis = liesOnItsSide(panel) ? panel.y : panel.x;
    const double position = liesOnItsSide(panel) ? series.y[i] : series.x[i];
    const long category = std::lround(position) - 1;
    if (category >= 0 && category < std::ssize(axis.categories))
        return axis.categories.sentence(category);
    return formatShort(position);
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

Sentence ofRanks(const RankDiagram& ranks) {
    const int best = extremeOf(ranks.meanRanks, -1);
    int alike = 0;
    for (const auto& [first, last] : ranks.cliques)
        if (first <= best && best <= last)
            alike = std::max(alike, last - first);
    if (alike == 0)
        return say(tr("“%1” ranks best, and clearly ahead of all others."), ranks.names.sentence(best));
    return say(tr("“%1” ranks best, but the test cannot tell it from %2 of the %3 others."), ranks.names.sentence(best),
               alike, ranks.names.size() - 1);
}

Sentence extremesOfHeatmap(const Panel& panel) {
    const int width = static_cast<int>(panel.x.categories.size());
    Numbers cells = panel.heatmap.values;
    if (panel.x.categories == panel.y.categories)
        for (int i = 0; i < width; ++i)
            cells[i * width + i] = missing; // Of a thing with itself.
    const int highest = extremeOf(cells);
    const int lowest = extremeOf(cells, -1);
    if (highest < 0)
        return {};
    const auto cell = [&](int i) {
        return panel.y.categories.sentence(i / width) + " × " + panel.x.categories.sentence(i % width);
    };
    return say(tr("The highest value is %1 (%2), and the lowest is %3 (%4)."), formatShort(cells[highest]),
               cell(highest), formatShort(cells[lowest]), cell(lowest));
}

Sentence extremesOfSeries(const Panel& panel, const Series& series) {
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
        return second < 0
                   ? say(tr("“%1” has the value %2."), placeOf(panel, series, highest), top)
                   : say(tr("“%1” comes first with %2, and “%3” second with %4."), placeOf(panel, series, highest), top,
                         placeOf(panel, series, second), formatShort(values[second]));
    }
    const int lowest = extremeOf(values, -1);
    if (values[lowest] == values[highest])
        return say(tr("“%1” stays at %2."), series.name, top);
    const auto where = [&](int i) {
        return panel.x.title.empty() ? placeOf(panel, series, i) : panel.x.title + " = " + placeOf(panel, series, i);
    };
    return say(tr("“%1” is highest, with %2, at %3, and lowest, with %4, at %5."), series.name, top, where(highest),
               formatShort(values[lowest]), where(lowest));
}

/// Only of errors. The extremes of other heatmaps are plain to see.
Sentence ofHeatmap(const Panel& panel) {
    const int worst = extremeOf(transformed(panel.heatmap.values, [](double error) { return std::abs(error); }));
    if (!panel.heatmap.isSigned || panel.x.categories == panel.y.categories || worst < 0)
        return {};
    const auto width = panel.x.categories.size();
    const Phrase sentence =
        panel.heatmap.values[worst] > 0
            ? tr("The model is furthest off in the row “%1” and the column “%2”, where it is too low.")
            : tr("The model is furthest off in the row “%1” and the column “%2”, where it is too high.");
    return say(sentence, panel.y.categories.sentence(worst / width), panel.x.categories.sentence(worst % width));
}

/// Only of bars that rank some things.
Sentence ofRanking(const Panel& panel) {
    if (!liesOnItsSide(panel) || panel.series.size() != 1)
        return {};
    const Series& bars = panel.series.front();
    Numbers values = bars.x;
    const int first = extremeOf(values);
    if (first < 0)
        return {};
    values[first] = missing;
    const int second = extremeOf(values);
    return second < 0 ? Sentence()
                      : say(tr("“%1” comes first, and “%2” second."), placeOf(panel, bars, first),
                            placeOf(panel, bars, second));
}

bool hasValues(const Panel& panel) {
    return !panel.ranks.names.empty() || extremeOf(panel.heatmap.values) >= 0 ||
           std::ranges::any_of(panel.series, [](const Series& series) { return extremeOf(series.y) >= 0; });
}

} // namespace

Sentence summaryOfWeights(const std::vector<Series>& members) {
    Numbers first;
    Numbers last;
    for (const Series& member : members) {
        first.push_back(member.y.front());
        last.push_back(member.y.back());
    }
    const Series& early = members[extremeOf(first)];
    const Series& late = members[extremeOf(last)];
    const std::string atFirst = formatNumber(100 * early.y.front(), 0);
    const std::string atLast = formatNumber(100 * late.y.back(), 0);
    if (&early == &late)
        return say(tr("“%1” has most weight at both ends: %2% at the low one, and %3% at the high one."), early.name,
                   atFirst, atLast);
    return say(tr("“%1” has most weight at the low end (%2%), and “%3” at the high end (%4%)."), early.name, atFirst,
               late.name, atLast);
}

Sentence summaryOfCalibration(const Series& chances) {
    const int worst = extremeOf(gapsBetween(chances.x, chances.y));
    if (worst < 0)
        return {};
    return say(tr("“%1” is furthest off where it says %2%, which comes true in %3% of the cases."), chances.name,
               formatNumber(100 * chances.x[worst], 0), formatNumber(100 * chances.y[worst], 0));
}

Sentence summaryOfConfusion(const Panel& panel) {
    double right = 0;
    double all = 0;
    for (std::size_t cell = 0; cell < panel.heatmap.values.size(); ++cell) {
        all += panel.heatmap.values[cell];
        right += cell % (panel.x.categories.size() + 1) == 0 ? panel.heatmap.values[cell] : 0;
    }
    return tr("The likeliest alternative is the chosen one in %1% of the choices.")
        .arg(formatNumber(100 * right / all, 0));
}

Sentence summaryOfForecast(const Panel& panel, const Series& actual, const Series& forecast) {
    const Numbers& happened = valuesOf(panel, actual);
    const Numbers& said = valuesOf(panel, forecast);
    const Numbers gaps = gapsBetween(happened, said);
    const int worst = extremeOf(gaps);
    if (worst < 0)
        return {};
    return say(tr("The forecast is off by %1 on average, and most for %2, where it says %3 against an actual %4."),
               formatShort(mean(withoutMissing(gaps))), placeOf(panel, actual, worst), formatShort(said[worst]),
               formatShort(happened[worst]));
}

Sentence summaryOfScatter(const Series& points) {
    const Numbers gaps = sorted(withoutMissing(gapsBetween(points.x, points.y)));
    if (gaps.empty())
        return {};
    return tr("Half of the points lie within %1 of the line, and nine in ten within %2.")
        .arg(formatShort(quantileOfSorted(gaps, 0.5)), formatShort(quantileOfSorted(gaps, 0.9)));
}

Sentence summaryOfOutlook(const Panel& panel, const Series& forecast) {
    if (forecast.low.empty() || std::isnan(forecast.y.back() + forecast.low.back()))
        return {};
    return say(tr("The last forecast, for %1, is %2, with an interval from %3 to %4."),
               placeOf(panel, forecast, static_cast<int>(forecast.y.size()) - 1), formatShort(forecast.y.back()),
               formatShort(forecast.low.back()), formatShort(forecast.high.back()));
}

Sentence summaryOfShares(const std::vector<Panel>& panels, std::size_t observed) {
    const std::vector<Series>& models = panels.front().series;
    Numbers largestGaps(models.size(), 0);
    for (const Panel& panel : panels)
        for (std::size_t m = 0; m < models.size(); ++m)
            for (const double gap : gapsBetween(panel.series[m].y, panel.series[observed].y))
                largestGaps[m] = std::fmax(largestGaps[m], gap);
    largestGaps[observed] = missing;
    const int best = extremeOf(largestGaps, -1);
    if (best < 0)
        return {};
    return say(tr("“%1” stays closest to the observed shares, and is never more than %2 points off."),
               models[best].name, formatNumber(largestGaps[best], 1));
}

Sentence summaryOfScenario(const Panel& panel, const Series& usual, const Series& scenario) {
    const int most = extremeOf(gapsBetween(usual.x, scenario.x));
    if (most < 0)
        return {};
    return say(tr("“%1” changes most for %2, from %3% to %4%."), scenario.name, placeOf(panel, usual, most),
               formatShort(usual.x[most]), formatShort(scenario.x[most]));
}

Sentence summaryOfFront(const Panel& panel) {
    Numbers x;
    Numbers y;
    for (const Series& series : panel.series) {
        x.insert(x.end(), series.x.begin(), series.x.end());
        y.insert(y.end(), series.y.begin(), series.y.end());
    }
    if (extremeOf(x) < 0 || extremeOf(y) < 0)
        return {};
    return say(tr("The best that any model reaches is %1 in “%2”, and %3 in “%4”."), formatShort(x[extremeOf(x, -1)]),
               panel.x.title, formatShort(y[extremeOf(y, -1)]), panel.y.title);
}

Sentence summaryOfPath(const Panel& panel, const Series& losses) {
    if (losses.y.empty())
        return {};
    return say(tr("In %1 steps, “%2” goes from %3 to %4."), losses.y.size() - 1, panel.y.title,
               formatShort(losses.y.front()), formatShort(losses.y.back()));
}

Sentence summaryOfLabelledPoints(const Series& points) {
    const int worst = extremeOf(points.y);
    if (worst < 0)
        return {};
    return tr("%1 has the largest error, %2, against a median of %3.")
        .arg(points.labels[worst], formatShort(points.y[worst]), formatShort(median(points.y)));
}

Sentence summaryOfContest(const Panel& panel, bool higherIsBetter) {
    if (panel.series.size() < 2)
        return {};
    Numbers wins(panel.series.size());
    int contests = 0;
    for (std::size_t i = 0; i < panel.series.front().y.size(); ++i) {
        Numbers scores;
        for (const Series& series : panel.series)
            scores.push_back(i < series.y.size() ? valuesOf(panel, series)[i] : missing);
        if (const int winner = extremeOf(scores, higherIsBetter ? 1 : -1); winner >= 0) {
            ++wins[winner];
            ++contests;
        }
    }
    const int best = extremeOf(wins);
    return say(tr("Of the models shown, “%1” is best most often: in %2 of %3 cases."), panel.series[best].name,
               wins[best], contests);
}

Sentence summaryOfExtremes(const std::vector<Panel>& panels) {
    for (const Panel& panel : panels) {
        Sentence summary;
        if (!panel.ranks.names.empty())
            summary = ofRanks(panel.ranks);
        else if (!panel.heatmap.values.empty())
            summary = extremesOfHeatmap(panel);
        for (const Series& series : panel.series)
            if (summary.empty())
                summary = extremesOfSeries(panel, series);
        if (!summary.empty())
            return panel.title.empty() || panels.size() == 1 ? summary : say(tr("%1: %2"), panel.title, summary);
    }
    return tr("There are no values to draw.");
}

Sentence summaryOf(const Figure& figure) {
    if (std::ranges::none_of(figure.panels, hasValues))
        return tr("There are no values to draw.");
    const Panel& panel = figure.panels.front();
    if (!panel.ranks.names.empty())
        return ofRanks(panel.ranks);
    if (figure.panels.size() > 1)
        return {};
    return panel.heatmap.values.empty() ? ofRanking(panel) : ofHeatmap(panel);
}

std::string summaryOf(const Map& map, const MapLayer& layer) {
    const int highest = extremeOf(layer.values);
    if (highest < 0)
        return tr("There are no values to draw.");
    if (!layer.classes.empty())
        return {}; // The legend says it all.
    const auto nameOf = [&](int position) { return map.names[position % map.size()]; };
    if (layer.isSigned) {
        const int lowest = extremeOf(layer.values, -1);
        return tr("The values run from %1 in “%2” to %3 in “%4”.")
            .arg(formatRounded(layer.values[lowest]), nameOf(lowest), formatRounded(layer.values[highest]),
                 nameOf(highest));
    }
    return tr("“%1” has the highest value, %2, against a median of %3.")
        .arg(nameOf(highest), formatRounded(layer.values[highest]), formatRounded(median(layer.values)));
}

} // namespace wayfold
