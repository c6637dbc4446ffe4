#include "engine/zone_maps/cluster_figures.h"

#include "engine/learn/cluster/drivers.h"
#include "engine/learn/cluster/k_means.h"

namespace wayfold {

Figure silhouetteFigure(const std::vector<Grouping>& groupings, const Grouping& shown) {
    Series means{.name = tr("Mean silhouette"), .style = Series::Style::LineWithPoints, .inLegend = false};
    Axis counts{tr("Number of clusters")};
    for (const Grouping& grouping : groupings) {
        counts.categories.push_back(std::to_string(grouping.count()));
        means.y.push_back(mean(grouping.silhouettes));
        means.x.push_back(static_cast<double>(means.y.size()));
    }
    Panel zones{.x = {tr("Zones, by cluster")}, .y = {tr("Silhouette")}};
    for (int cluster = 0, placed = 0; cluster < shown.count(); ++cluster) {
        Numbers falling = sorted(pick(shown.silhouettes, shown.membersOf(cluster)));
        std::reverse(falling.begin(), falling.end());
        const int size = static_cast<int>(falling.size());
        zones.series.push_back({shown.nameOf(cluster), cluster, Series::Style::Histogram,
                                evenSteps(placed, placed + size, size + 1), falling});
        placed += size;
    }
    return {.caption = tr("A silhouette near 1 means that a zone is much closer to its own cluster than to the next. "
                          "The mean is %1; "
                          "below about 0.25, clusters are weak.")
                           .arg(formatNumber(mean(shown.silhouettes), 2)),
            .panels = {{.x = counts, .y = {tr("Mean silhouette")}, .series = {means}}, zones},
            .columns = 2};
}

Figure meanHeatmaps(const Grouping& grouping, const Map& map, const Rows& zones) {
    Figure figure{
        .caption =
            tr("The absolute residual by day and hour, scaled from 0 to 1 in each zone and averaged over the cluster."),
        .columns = 2};
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = pick(zones, grouping.membersOf(cluster));
        figure.panels.emplace_back(map.heatmapOf(members).panels.front()).title = grouping.nameWithSize(cluster);
    }
    return figure;
}

Panel gainPanel(const Grouping& grouping, int cluster, const Strings& names) {
    const auto [order, gains] = grouping.ranked(cluster, 6);
    const int count = static_cast<int>(order.size());
    return {.x = {tr("Share of the gain"), 0},
            .y = {.categories = pick(names, order)},
            .series = {{.name = tr("Gain"),
                        .colour = cluster < 0 ? greyColour : cluster,
                        .style = Series::Style::Bars,
                        .x = gains,
                        .y = evenSteps(1, count, count),
                        .inLegend = false}}};
}

std::string skillOf(const Drivers& drivers) {
    const std::string right = formatNumber(100 * drivers.accuracy, 0);
    const std::string guessed = formatNumber(100 * drivers.majority, 0);
    if (drivers.explains)
        return tr("The attributes name the cluster of %1% of the zones in cross-validation, against %2% for always "
                  "naming the largest.")
            .arg(right, guessed);
    if (drivers.accuracy <= drivers.majority)
        return tr("The attributes tell the clusters apart no better than chance. They name %1% of the zones right, and "
                  "always naming the largest cluster gives %2%.")
            .arg(right, guessed);
    return tr("The attributes tell the clusters apart no better than chance. They name %1% of the zones right and "
              "always naming the largest cluster gives %2%, but with so few zones, luck can make such a difference.")
        .arg(right, guessed);
}

Figure driverFigure(const Grouping& grouping, const Matrix& attributes, const Strings& names) {
    Figure figure{.caption = skillOf(*grouping.drivers) + " " +
                             tr("Boxes span the middle half of the zones, and whiskers all of them."),
                  .panels = {gainPanel(grouping, -1, names)},
                  .columns = 2};
    for (const int attribute : grouping.ranked(-1, 3).first) {
        Panel& panel = figure.panels.emplace_back(Panel{.x = {tr("Cluster")}, .y = {names[attribute]}});
        for (int cluster = 0; cluster < grouping.count(); ++cluster) {
            const Numbers values =
                withoutMissing(pick(toNumbers(attributes.col(attribute)), grouping.membersOf(cluster)));
            const auto at = [rising = sorted(values)](double share) {
                return Numbers{quantileOfSorted(rising, share)};
            };
            panel.x.categories.push_back(std::to_string(cluster + 1));
            if (!values.empty())
                panel.series.push_back({.name = grouping.nameOf(cluster),
                                        .colour = cluster,
                                        .style = Series::Style::Boxes,
                                        .x = {cluster + 1.0},
                                        .y = at(0.5),
                                        .low = at(0.25),
                                        .high = at(0.75),
                                        .least = at(0),
                                        .most = at(1)});
        }
    }
    return figure;
}

Sentence Grouping::nameWithSize(int cluster) const {
    const std::size_t size = membersOf(cluster).size();
    return size == 1 ? say(tr("%1, 1 zone"), nameOf(cluster)) : say(tr("%1, %2 zones"), nameOf(cluster), size);
}

Rows Grouping::membersOf(int cluster) const {
    return rowsWhere(std::ssize(clusters), [&](int i) { return clusters[i] == cluster; });
}

std::pair<Rows, Numbers> Grouping::ranked(int cluster, std::size_t most) const {
    const Vector gains = cluster < 0 ? Vector(drivers->gains.rowwise().mean()) : drivers->gains.col(cluster);
    Rows order = risingOrder(toNumbers(-gains));
    order.resize(std::min(order.size(), most));
    return {order, pick(toNumbers(gains), order)};
}

} // namespace wayfold
