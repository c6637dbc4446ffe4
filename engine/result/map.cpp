#include "engine/result/map.h"

#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {
namespace {

constexpr int classCount = 5;

/// Fisher's exact partition for the least squared deviation (Jenks' natural breaks), on at most 400 quantiles.
Numbers naturalEdges(const Numbers& rising, int classes) {
    Numbers values;
    for (const double share : evenSteps(0, 1, static_cast<int>(std::min<std::size_t>(rising.size(), 400))))
        values.push_back(quantileOfSorted(rising, share));
    const int count = static_cast<int>(values.size());
    std::vector<Numbers> cost(classes + 1, Numbers(count + 1, infinity));
    std::vector<Rows> start(classes + 1, Rows(count + 1, 0));
    cost[0][0] = 0;
    for (int c = 1; c <= classes; ++c) {
        cost[c][0] = 0;
        for (int end = 1; end <= count; ++end) {
            double sum = 0;
            double squares = 0;
            for (int first = end - 1; first >= 0; --first) {
                sum += values[first] - values[end - 1];
                squares += std::pow(values[first] - values[end - 1], 2);
                if (const double total = cost[c - 1][first] + squares - sum * sum / (end - first);
                    total <= cost[c][end]) {
                    cost[c][end] = total;
                    start[c][end] = first;
                }
            }
        }
    }
    Numbers edges;
    for (int c = classes, end = count; end > 0; end = start[c--][end])
        edges.insert(edges.begin(), values[end - 1]);
    edges.insert(edges.begin(), values.front());
    return edges;
}

/// The finite values, in rising order. Of signed ones, their sizes.
Numbers risingSizes(Numbers values, bool isSigned) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    for (double& value : values)
        value = isSigned ? std::abs(value) : value;
    return sorted(std::move(values));
}

Numbers edgesOfRising(const Numbers& rising, Breaks method, bool isSigned) {
    if (rising.empty())
        return {};
    const int classes = isSigned ? (classCount + 1) / 2 : classCount;
    Numbers edges = method == Breaks::Natural ? naturalEdges(rising, classes) : evenSteps(0, 1, classes + 1);
    if (method != Breaks::Natural)
        for (double& edge : edges)
            edge = method == Breaks::Quantile ? quantileOfSorted(rising, edge)
                                              : std::lerp(isSigned ? 0 : rising.front(), rising.back(), edge);
    edges.erase(std::unique(edges.begin() + 1, edges.end()), edges.end());
    if (!isSigned)
        return edges;
    Numbers mirrored(edges.begin() + 1, edges.end());
    for (std::size_t i = 1; i < edges.size(); ++i)
        mirrored.insert(mirrored.begin(), -edges[i]);
    return mirrored;
}

} // namespace

Numbers classEdges(Numbers values, Breaks method, bool isSigned) {
    return edgesOfRising(risingSizes(std::move(values), isSigned), method, isSigned);
}

MapLayer MapLayer::ofNumbers(std::string id, std::string title, Numbers values, bool isSigned) {
    MapLayer layer{std::move(id), std::move(title), std::move(values), isSigned};
    const Numbers rising = risingSizes(layer.values, isSigned);
    for (const Breaks method : {Breaks::Natural, Breaks::Quantile, Breaks::Equal})
        layer.edges[static_cast<int>(method)] = edgesOfRising(rising, method, isSigned);
    return layer;
}

MapLayer MapLayer::ofText(std::string id, std::string title, const Categories& cells) {
    MapLayer layer{.id = std::move(id), .title = std::move(title), .classes = cells.levels};
    for (const int code : cells.codes)
        layer.values.push_back(code < 0 ? missing : code);
    return layer;
}

Strings MapLayer::classLabels(Breaks method) const {
    const Numbers& cuts = edges[static_cast<int>(method)];
    Strings labels = classes;
    for (std::size_t i = 1; i < cuts.size(); ++i)
        labels.push_back(cuts[i - 1] == cuts[i] ? formatShort(cuts[i])
                                                : tr("%1 to %2").arg(formatShort(cuts[i - 1]), formatShort(cuts[i])));
    return labels;
}

int MapLayer::classOf(double value, Breaks method) const {
    if (!std::isfinite(value))
        return -1;
    if (!classes.empty())
        return static_cast<int>(value);
    const Numbers& cuts = edges[static_cast<int>(method)];
    const auto stepsFrom = [&](int first, double sought) {
        const auto upperEdges = cuts.begin() + first + 1;
        return static_cast<int>(std::lower_bound(upperEdges, cuts.end() - 1, sought) - upperEdges);
    };
    if (!isSigned)
        return stepsFrom(0, value);
    // Counted outwards, so that a value on an edge gets the class nearer to zero, and zero the middle one.
    const int middle = static_cast<int>(cuts.size()) / 2 - 1;
    const int steps = stepsFrom(middle, std::abs(value));
    return value < 0 ? middle - steps : middle + steps;
}

double Map::valueOf(const MapLayer& layer, int feature, int time) const {
    return layer.values[(isTimed(layer) ? time * shapes.size() : 0) + feature];
}

const MapLayer& Map::layerAt(int position, int clustering) const {
    return layers[position].id == clusterKey ? clusterings[clustering < 0 ? firstClustering : clustering].layer
                                             : layers[position];
}

Bounds Map::bounds() const {
    Bounds whole;
    for (const Shape& shape : shapes) {
        if (const Bounds own = shape.bounds(); !own.isEmpty()) {
            whole.add({own.left, own.bottom});
            whole.add({own.right, own.top});
        }
    }
    return whole;
}

int Map::positionOf(std::string_view layerId) const {
    const auto found =
        std::find_if(layers.begin(), layers.end(), [&](const MapLayer& layer) { return layer.id == layerId; });
    return found == layers.end() ? -1 : static_cast<int>(found - layers.begin());
}

Figure Map::seriesOf(const Rows& features) const {
    Panel panel{.x = {.categories = times}, .y = {tr("Trips"), 0}};
    const auto sumOf = [&](const MapLayer& layer, Series series) {
        for (int time = 0; time < std::ssize(times); ++time) {
            double sum = missing;
            for (const int feature : features)
                if (const double value = valueOf(layer, feature, time); !std::isnan(value))
                    sum = value + (std::isnan(sum) ? 0 : sum);
            series.x.push_back(time + 1);
            series.y.push_back(sum);
            if (features.size() == 1 && !rows.empty())
                series.rows.push_back(time < knownTimes ? rows[time * size() + features.front()] : -1);
        }
        return series;
    };
    Figure figure{.id = "demand", .title = tr("Actual and forecast demand")};
    if (positionOf("actual") < 0 || positionOf("forecast") < 0)
        return figure;
    const Series actual = sumOf(layers[positionOf("actual")], {tr("Actual"), inkColour});
    const Series forecast = sumOf(layers[positionOf("forecast")], {tr("Forecast"), colour});
    panel.series = {actual, forecast};
    figure.summary = summaryOfForecast(panel, actual, forecast);
    if (hasFuture())
        panel.bands = {{tr("Last observation"), 1.0 * knownTimes, 1.0 * knownTimes}};
    if (features.size() == 1 && positionOf("low") >= 0) { // Intervals of zones do not add up.
        Series& fan = panel.series.emplace_back(Series{.name = tr("Interval"), .colour = colour, .inLegend = false});
        for (int time = knownTimes; time < std::ssize(times); ++time) {
            fan.x.push_back(time + 1);
            fan.y.push_back(valueOf(layers[positionOf("forecast")], features.front(), time));
            fan.low.push_back(valueOf(layers[positionOf("low")], features.front(), time));
            fan.high.push_back(valueOf(layers[positionOf("high")], features.front(), time));
        }
    }

    figure.panels = {panel};
    return figure;
}

Figure Map::heatmapOf(const Rows& features) const {
    Figure figure{.id = "heatmap",
                  .title = features.size() == 1 ? tr("Residual heatmap") : tr("Mean residual heatmap")};
    Rows known = features;
    std::erase_if(known, [&](int feature) { return heatmaps.empty() || heatmaps[feature].empty(); });
    if (known.empty())
        return figure;
    Numbers& means = figure.panels.emplace_back(heatmapAxes).heatmap.values;
    means.resize(heatmaps[known.front()].size());
    for (const int feature : known)
        for (std::size_t cell = 0; cell < means.size(); ++cell)
            means[cell] += heatmaps[feature][cell] / static_cast<double>(known.size());
    if (features.size() == 1 && !rows.empty()) {
        Rows& ofCells = figure.panels.front().heatmap.rows;
        ofCells.assign(means.size(), -1);
        for (int time = 0; time < std::ssize(heatmapCells); ++time)
            ofCells[heatmapCells[time]] = rows[time * size() + features.front()];
    }
    return figure;
}

ResultTable Map::attributesOf(const Rows& features) const {
    ResultTableBuilder table(
        {{"attribute", tr("Attribute")}, {"value", features.size() == 1 ? tr("Value") : tr("Mean")}});
    for (int c = 0; c < std::ssize(attributes.styles); ++c) {
        const Column& column = attributes.table.columns()[c];
        const Numbers values = column.isNumber() ? withoutMissing(pick(column.numbers(), features)) : Numbers();
        if (features.size() == 1)
            table.add({attributes.styles[c].label, attributes.display(features.front(), c)});
        else if (!values.empty())
            table.add({attributes.styles[c].label, formatNumber(mean(values))});
    }
    return table.finish("attributes", tr("Attributes"), {});
}

} // namespace wayfold
