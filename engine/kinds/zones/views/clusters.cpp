#include "engine/zone_maps/clusters.h"
#include "engine/core/dates.h"
#include "engine/evaluate/gain.h"
#include "engine/kinds/zones/views.h"
#include "engine/kinds/zones/views/cluster_figures.h"
#include "engine/kinds/zones/views/heatmaps.h"
#include "engine/kinds/zones/views/week_pattern.h"
#include "engine/table/number_parsing.h"

#include "engine/table/time_parsing.h"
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

ClusterPattern patternOfZones(const Rows& members, const Map& map, const History& history,
                              const ZoneForecasts& forecasts) {
    const Matrix week = weekOf(map, members, history, forecasts.firstStep);
    const WeekPattern pattern = WeekPattern::of(week);
    const Bias bias = biasOf(members, history, forecasts);
    return {pattern.name(), pattern.longName(), describeBias(bias), bias.percent, weekFigure(week, map.heatmapAxes)};
}

} // namespace

void addClusters(const ZoneSystem& system, const History& history, const ResidualOptions& options,
                 const ZoneForecasts& forecasts, const RunContext& context, Map& map, Result& result) {
    addHeatmaps(history, forecasts, map);
    const Rows zones = zonesWithHeatmaps(map);
    context.progress.report(tr("Clustering the residuals"), 0);
    addClusters({.system = system,
                 .mostClusters = ResidualOptions::mostClusters,
                 .zones = zones,
                 .features = zones.size() < ClusterTask::fewestZones
                                 ? Matrix()
                                 : featuresOf(result.study, options, map, zones, context.part(0, 0.3)),
                 .wanted = parseNumber(options.clusters.text()).value_or(missing),
                 .patternOf = [&](const Rows& members) { return patternOfZones(members, map, history, forecasts); },
                 .biasHeading = tr("Forecast − actual (%)"),
                 .profilesOf = [&](const Grouping& grouping) { return profileFigure(grouping, map, zones, history); },
                 .profilesTitle = tr("Hourly profiles by cluster")},
                context, map, result);
}

void addClusters(const ZonePlan& plan, const ZoneForecasts& forecasts, const RunContext& context, Map& map,
                 Result& result) {
    addClusters(plan.zones, plan.history(), plan.residuals, forecasts, context, map, result);
}

} // namespace wayfold
