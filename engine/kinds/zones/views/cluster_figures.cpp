#include "engine/kinds/zones/views/cluster_figures.h"

#include "engine/core/dates.h"
#include <cmath>

namespace wayfold {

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
            panel.series.push_back({grouping.nameOf(cluster), cluster, Series::Style::LineWithPoints,
                                    evenSteps(1, slots, slots), toNumbers(values)});
        };
        add(errors, byDay.isNaN().select(0, byDay).rowwise().sum() / (!byDay.isNaN()).cast<double>().rowwise().sum());
        add(demand, 100 * trips / trips.sum());
    }
    return {.caption = tr("When each cluster's forecasts go wrong, and when its trips are made."),
            .panels = {errors, demand},
            .columns = 2};
}

} // namespace wayfold
