#include "engine/core/hash.h"
#include "engine/learn/cluster/drivers.h"
#include "engine/learn/cluster/heatmap_features.h"
#include "engine/learn/cluster/k_means.h"
#include "engine/studies/zones/zone_report.h"
#include "engine/table/number_parsing.h"
#include "engine/table/table_builder.h"

namespace wayfold {
namespace {

/// |residual| by day and time of day, min-max scaled for each zone. Zones whose residuals are constant get none.
void addHeatmaps(const History& history, const ZoneForecasts& forecasts, Map& map) {
    const int slots = std::min(history.day(), 24);
    const double firstDay = std::floor(history.timeOf(forecasts.firstStep) / secondsPerDay);
    const double dayLength = std::max(1.0, history.step / secondsPerDay);
    Rows cellOf;
    for (int step = 0; step < forecasts.judgedSteps; ++step) {
        const double days =
            (history.timeOf(forecasts.firstStep + step) - firstDay * secondsPerDay) / secondsPerDay / dayLength;
        cellOf.push_back(static_cast<int>(days * slots + 1e-6));
    }
    Panel& axes = map.heatmapAxes = {.x = {tr("Hour of the day")}, .heatmap = {.title = tr("Scaled error")}};
    for (int slot = 0; slot < slots; ++slot)
        axes.x.categories.push_back(std::to_string(slot * 24 / slots));
    for (int day = 0; day <= cellOf.back() / slots; ++day)
        axes.y.categories.push_back(isoDate((firstDay + day * dayLength) * secondsPerDay).substr(5));

    const Matrix errors = forecasts.residuals().cwiseAbs();
    const auto cells = std::ssize(axes.y.categories) * slots;
    map.heatmaps.resize(map.size());
    for (int zone = 0; zone < map.size(); ++zone) {
        Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(cells);
        Eigen::ArrayXd counts = sums;
        for (int step = 0; step < errors.rows(); ++step) {
            if (!std::isnan(errors(step, zone))) {
                sums[cellOf[step]] += errors(step, zone);
                ++counts[cellOf[step]];
            }
        }
        const Eigen::ArrayXd means = sums / counts;
        const double low = means.minCoeff<Eigen::PropagateNumbers>();
        const double high = means.maxCoeff<Eigen::PropagateNumbers>();
        // Where there never was a trip, the residuals are the model's own hum.
        if (high - low > 1e-9 * high && (forecasts.actual.col(zone).array().abs() > 0).any())
            map.heatmaps[zone] = toNumbers((means - low) / (high - low));
    }
}

Matrix featuresOf(const Study& study, const ResidualOptions& options, const Map& map, const Rows& zones,
                  const RunContext& context) {
    const Panel& axes = map.heatmapAxes;
    Images images{Matrix(zones.size(), map.heatmaps[zones.front()].size()), static_cast<int>(axes.y.categories.size()),
                  static_cast<int>(axes.x.categories.size())};
    for (Index i = 0; i < images.cells.rows(); ++i)
        images.cells.row(i) = toVector(map.heatmaps[zones[i]]);
    images.cells = images.cells.array().isNaN().select(0, images.cells);
    const FitContext fit{deriveSeed(study.seed(), "heatmaps"), context.pool.threads(), context.progress};
    if (options.features == ResidualOptions::Features::Script)
        return blaming("residuals.model_file", [&] {
            const Path file = study.folder() / options.modelFile;
            const std::string script = readFile(file);
            try {
                return scriptFeatures(images, script, options.imageSide, fit);
            } catch (const InputError& error) {
                throw InputError(file.filename().string() + ": " + error.what());
            }
        });
    return options.features == ResidualOptions::Features::Raw ? images.cells : autoencoderFeatures(images, fit);
}

/// The clustered zones in k groups.
struct Grouping {
    std::vector<int> clusters;
    Numbers silhouettes;
    std::optional<Drivers> drivers;

    int count() const { return *std::max_element(clusters.begin(), clusters.end()) + 1; }
    Rows membersOf(int cluster) const {
        return rowsWhere(std::ssize(clusters), [&](int i) { return clusters[i] == cluster; });
    }
    /// Attributes from the most to the least telling, with their gain: for one cluster, or for all with -1.
    std::pair<Rows, Numbers> ranked(int cluster, std::size_t most) const {
        const Vector gains = cluster < 0 ? Vector(drivers->gains.rowwise().mean()) : drivers->gains.col(cluster);
        Rows order = risingOrder(toNumbers(-gains));
        order.resize(std::min(order.size(), most));
        return {order, pick(toNumbers(gains), order)};
    }
};

std::string clusterName(int cluster) {
    return tr("Cluster %1").arg(cluster + 1);
}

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
        zones.series.push_back({clusterName(cluster), cluster, Series::Style::Histogram,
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

Figure profileFigure(const Grouping& grouping, const Map& map, const Rows& zones, const History& history) {
    const Axis& hours = map.heatmapAxes.x;
    const int slots = static_cast<int>(hours.categories.size());
    Panel errors{tr("Error"), hours, {tr("Mean scaled error"), 0}};
    Panel demand{tr("Demand"), hours, {tr("Share of the day's trips (%)"), 0}};
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = pick(zones, grouping.membersOf(cluster));
        const Vector cells = toVector(map.heatmapOf(members).panels.front().heatmap.values);
        const Eigen::ArrayXXd byDay = cells.reshaped(slots, cells.size() / slots);
        Vector trips = Vector::Zero(slots);
        for (int t = 0; t < history.steps(); ++t)
            for (const int zone : members)
                trips[static_cast<Index>(std::fmod(history.timeOf(t), secondsPerDay) * slots / secondsPerDay)] +=
                    history.filled(t, zone);
        const auto add = [&](Panel& panel, const Vector& values) {
            panel.series.push_back({clusterName(cluster), cluster, Series::Style::LineWithPoints,
                                    evenSteps(1, slots, slots), toNumbers(values)});
        };
        add(errors, byDay.isNaN().select(0, byDay).rowwise().sum() / (!byDay.isNaN()).cast<double>().rowwise().sum());
        add(demand, 100 * trips / trips.sum());
    }
    return {.caption = tr("When each cluster's forecasts go wrong, and when its trips are made."),
            .panels = {errors, demand},
            .columns = 2};
}

Figure meanHeatmaps(const Grouping& grouping, const Map& map, const Rows& zones) {
    Figure figure{
        .caption =
            tr("The absolute residual by day and hour, scaled from 0 to 1 in each zone and averaged over the cluster."),
        .columns = 2};
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = pick(zones, grouping.membersOf(cluster));
        figure.panels.emplace_back(map.heatmapOf(members).panels.front()).title =
            tr("%1 (%2 zones)").arg(clusterName(cluster), members.size());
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
    return (drivers.explains ? tr("The attributes name the cluster of %1% of the zones in cross-validation, against "
                                  "%2% for always naming the largest.")
                             : tr("The attributes explain nothing about the clusters: they name %1% of the zones right "
                                  "in cross-validation, "
                                  "against %2% for always naming the largest."))
        .arg(formatNumber(100 * drivers.accuracy, 0), formatNumber(100 * drivers.majority, 0));
}

Figure driverFigure(const Grouping& grouping, const Matrix& attributes, const Strings& names) {
    Figure figure{.caption = skillOf(*grouping.drivers) + " " +
                             tr("Boxes span the middle half of the zones, and whiskers all of them."),
                  .panels = {gainPanel(grouping, -1, names)},
                  .columns = 2};
    for (const int attribute : grouping.ranked(-1, 3).first) {
        Panel& panel = figure.panels.emplace_back(Panel{.x = {tr("Cluster")}, .y = {names[attribute]}});
        for (int cluster = 0; cluster < grouping.count(); ++cluster) {
            Numbers values = pick(toNumbers(attributes.col(attribute)), grouping.membersOf(cluster));
            std::erase_if(values, [](double value) { return std::isnan(value); });
            const auto at = [rising = sorted(values)](double share) {
                return Numbers{quantileOfSorted(rising, share)};
            };
            panel.x.categories.push_back(std::to_string(cluster + 1));
            if (!values.empty())
                panel.series.push_back({.name = clusterName(cluster),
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

void addTables(const ZonePlan& plan, const Map& map, const Grouping& grouping, const Strings& names, Result& result) {
    Numbers clusters = map.clusterings[map.firstClustering].layer.values;
    for (double& cluster : clusters)
        ++cluster;
    result.tables.push_back(
        {.id = "clusters",
         .table = Table({Column::ofTexts("zone", plan.zones.ids), Column::ofNumbers("cluster", clusters)})});
    TableBuilder drivers({"attribute", "gain"});
    if (grouping.drivers) {
        const auto [order, gains] = grouping.ranked(-1, names.size());
        for (std::size_t i = 0; i < order.size(); ++i)
            drivers.add({names[order[i]], gains[i]});
        result.findings.push_back(
            {grouping.drivers->explains ? Severity::Note : Severity::Warning, skillOf(*grouping.drivers)});
    }
    result.tables.push_back({.id = "drivers", .table = drivers.finish()});
    result.facts.push_back({"clusters", tr("Clusters"), static_cast<double>(grouping.count())});
}

} // namespace

void addClusters(const ZonePlan& plan, const ZoneForecasts& forecasts, const RunContext& context, Map& map,
                 Result& result) {
    addHeatmaps(plan.history(), forecasts, map);
    const Rows zones = rowsWhere(map.size(), [&](int zone) { return !map.heatmaps[zone].empty(); });
    context.progress.report(tr("Clustering the residuals"), 0);
    const Matrix features =
        zones.size() < 4 ? Matrix() : featuresOf(result.study, plan.residuals, map, zones, context.part(0, 0.3));
    const Strings names = describingColumns(plan.zones.attributes, plan.zones.ids);
    Matrix attributes(zones.size(), names.size());
    for (Index k = 0; k < attributes.cols(); ++k)
        attributes.col(k) = toVector(pick(plan.zones.attributes.numbers(names[k]), zones));

    std::vector<Grouping> groupings(std::clamp<Index>(features.rows() / 2, 1, ResidualOptions::mostClusters) - 1);
    context.pool.run(static_cast<int>(groupings.size()), [&](int i) {
        context.progress.report(tr("Clustering the residuals"), 0.3 + 0.1 * i);
        const std::uint64_t seed = deriveSeed(result.study.seed(), "clusters", i);
        groupings[i].clusters = kMeans(features, i + 2, seed, context.progress);
        groupings[i].silhouettes = silhouettes(features, groupings[i].clusters, context.progress);
        if (!names.empty())
            groupings[i].drivers.emplace(attributes, groupings[i].clusters, FitContext{seed, 1, context.progress});
    });
    while (!groupings.empty() && groupings.back().count() <= std::ssize(groupings))
        groupings.pop_back(); // Fewer heatmaps differ than that.
    if (groupings.empty()) {
        result.findings.push_back(
            {Severity::Note, tr("Clusters need at least 4 zones whose residuals vary and differ.")});
        return;
    }
    const auto best = std::max_element(groupings.begin(), groupings.end(),
                                       [](auto& a, auto& b) { return mean(a.silhouettes) < mean(b.silhouettes); });
    const std::optional<double> asked = parseNumber(plan.residuals.clusters.text());
    map.firstClustering =
        static_cast<int>(asked ? std::min<std::ptrdiff_t>(std::lround(*asked) - 2, std::ssize(groupings) - 1)
                               : best - groupings.begin());

    Selector selector{tr("Clusters")};
    for (const Grouping& grouping : groupings) {
        selector.options.push_back(std::to_string(grouping.count()));
        Categories cells{std::vector<int>(map.size(), -1)};
        for (std::size_t i = 0; i < zones.size(); ++i)
            cells.codes[zones[i]] = grouping.clusters[i];
        Clustering& clustering = map.clusterings.emplace_back();
        for (int cluster = 0; cluster < grouping.count(); ++cluster) {
            cells.levels.push_back(clusterName(cluster));
            if (grouping.drivers)
                clustering.drivers.push_back({.id = "drivers",
                                              .title = tr("What sets it apart"),
                                              .caption = skillOf(*grouping.drivers),
                                              .panels = {gainPanel(grouping, cluster, names)}});
        }
        clustering.layer = MapLayer::ofText(Map::clusterKey, tr("Residual clusters"), cells);
    }
    map.layers.emplace_back(map.clusterings[map.firstClustering].layer).inReport = true;
    const auto addFigure = [&](const char* id, const std::string& title, const auto& variantOf) {
        Figure figure{.id = id,
                      .title = title,
                      .selectors = {selector},
                      .firstVariant = map.firstClustering,
                      .sharedKey = Map::clusterKey};
        for (const Grouping& grouping : groupings)
            figure.variants.emplace_back(variantOf(grouping)).title = title;
        result.figures.push_back(std::move(figure));
    };
    addFigure("silhouettes", tr("Silhouettes"), [&](const Grouping& g) { return silhouetteFigure(groupings, g); });
    addFigure("cluster_heatmaps", tr("Residual heatmaps by cluster"),
              [&](const Grouping& g) { return meanHeatmaps(g, map, zones); });
    addFigure("cluster_profiles", tr("Hourly profiles by cluster"),
              [&](const Grouping& g) { return profileFigure(g, map, zones, plan.history()); });
    if (!names.empty())
        addFigure("drivers", tr("Drivers of the clusters"),
                  [&](const Grouping& g) { return driverFigure(g, attributes, names); });
    addTables(plan, map, groupings[map.firstClustering], names, result);
}

} // namespace wayfold
