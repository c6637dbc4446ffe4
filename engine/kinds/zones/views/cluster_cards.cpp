#include "engine/kinds/zones/views/cluster_cards.h"

#include "engine/core/dates.h"
#include "engine/evaluate/gain.h"
#include "engine/kinds/zones/views/week_pattern.h"
#include "engine/result/result_table_builder.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

/// 7 weekdays × the slots of a day: the mean of the zones' heatmaps.
Matrix weekOf(const Map& map, const Rows& members, const History& history, int firstStep) {
    const Numbers cells = map.heatmapOf(members).panels.front().heatmap.values;
    const auto slots = std::ssize(map.heatmapAxes.x.categories);
    const double dayLength = std::max(secondsPerDay, history.step);
    Matrix sums = Matrix::Zero(7, slots);
    Matrix counts = sums;
    for (Index cell = 0; cell < std::ssize(cells); ++cell) {
        const Index day = cell / slots;
        const int weekday = civilTime(history.timeOf(firstStep) + static_cast<double>(day) * dayLength).weekday;
        if (!std::isnan(cells[cell])) {
            sums(weekday, cell % slots) += cells[cell];
            ++counts(weekday, cell % slots);
        }
    }
    return sums.cwiseQuotient(counts);
}

Figure weekFigure(const Matrix& week, Panel axes) {
    axes.y.categories.clear();
    for (int weekday = 0; weekday < week.rows(); ++weekday)
        axes.y.categories.push_back(formatShortWeekday(weekday));
    axes.heatmap.values = toNumbers(week.transpose().reshaped());
    return {.id = "heatmap", .title = tr("Mean residual heatmap"), .panels = {axes}};
}

/// The three members nearest to their mean.
Rows mostTypical(const Matrix& features, const Rows& members) {
    const Matrix own = pickRows(features, members);
    Rows nearest = risingOrder(toNumbers((own.rowwise() - own.colwise().mean()).rowwise().squaredNorm()));
    nearest.resize(std::min<std::size_t>(nearest.size(), 3));
    return pick(members, nearest);
}

Strings distinctNames(const std::vector<WeekPattern>& patterns) {
    Strings names;
    for (const WeekPattern& pattern : patterns) {
        const auto namesakes = std::count_if(patterns.begin(), patterns.end(),
                                             [&](const WeekPattern& other) { return other.name() == pattern.name(); });
        names.push_back(unusedName(namesakes > 1 ? pattern.longName() : pattern.name(), names));
    }
    return names;
}

struct Bias {
    /// 100 × Σ (forecast − actual) / Σ actual.
    double percent = missing;
    /// Its 95% interval over the days excludes zero.
    bool isClear = false;
};

Bias biasOf(const Rows& members, const History& history, const ZoneForecasts& forecasts) {
    std::map<double, double> excessByDay;
    double trips = 0;
    for (int step = 0; step < forecasts.judgedSteps; ++step) {
        for (const int zone : members) {
            if (const double excess = forecasts.forecast(step, zone) - forecasts.actual(step, zone);
                !std::isnan(excess)) {
                excessByDay[std::floor(history.timeOf(forecasts.firstStep + step) / secondsPerDay)] += excess;
                trips += forecasts.actual(step, zone);
            }
        }
    }
    Numbers daily;
    for (const auto& [day, excess] : excessByDay)
        daily.push_back(excess);
    return {100 * toVector(daily).sum() / trips, std::abs(mean(daily)) > halfWidthOfMean(daily)};
}

std::string describeBias(const Bias& bias) {
    const std::string size = formatNumber(std::abs(bias.percent), 1);
    const std::string direction =
        (bias.percent > 0 ? tr("Its zones are forecast %1% too high.") : tr("Its zones are forecast %1% too low."))
            .arg(size);
    return bias.isClear ? direction : direction + " " + tr("That may be chance.");
}

std::string describeStability(double jaccard) {
    const std::string overlap = formatNumber(100 * jaccard, 0);
    if (jaccard < leastStability)
        return tr("It is not stable: with resampled zones, it overlaps by only %1%. Do not build on it.").arg(overlap);
    return (jaccard < 0.75 ? tr("Its edge is uncertain: with resampled zones, it overlaps by %1%.")
                           : tr("It is stable: with resampled zones, it overlaps by %1%."))
        .arg(overlap);
}

} // namespace

ClusterCards::ClusterCards(const Grouping& grouping, const Matrix& features, const Rows& zones, const Map& map,
                           const History& history, const ZoneForecasts& forecasts) {
    std::vector<WeekPattern> patterns;
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = grouping.membersOf(cluster);
        const Matrix week = weekOf(map, pick(zones, members), history, forecasts.firstStep);
        patterns.push_back(WeekPattern::of(week));
        cards_.push_back({.stability = describeStability(grouping.stabilities[cluster]),
                          .typical = pick(zones, mostTypical(features, members)),
                          .week = weekFigure(week, map.heatmapAxes)});
    }

    ResultTableBuilder table({{"cluster", tr("Cluster"), 0},
                              headingOf(Meaning::Cluster, "cluster_name", tr("Name")),
                              {"zones", tr("Zones"), 0},
                              {"bias_percent", tr("Forecast − actual (%)"), 1},
                              {"stability", tr("Stability"), 2},
                              {"typical", tr("Most typical zones")}});
    const Strings distinct = distinctNames(patterns);
    for (int cluster = 0; cluster < grouping.count(); ++cluster) {
        const Rows members = pick(zones, grouping.membersOf(cluster));
        const Bias bias = biasOf(members, history, forecasts);
        ClusterCard& card = cards_[cluster];
        card.name = card.automaticName = distinct[cluster];
        card.bias = describeBias(bias);
        table.add({cluster + 1, card.name, static_cast<int>(members.size()), bias.percent,
                   grouping.stabilities[cluster], joined(pick(map.names, card.typical))});
    }
    table_ = table.finish("cluster_summary", tr("Clusters"), {});
}

Strings ClusterCards::names() const {
    return transformed(cards_, &ClusterCard::name);
}

} // namespace wayfold
