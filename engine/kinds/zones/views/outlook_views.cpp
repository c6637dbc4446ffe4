#include "engine/core/dates.h"
#include "engine/kinds/zones/views.h"
#include "engine/regression/time_views.h"

namespace wayfold {
namespace {

std::string outlookCaption(const ZonePlan& plan, const ZoneForecasts& forecasts, double level) {
    const History& history = plan.history();
    std::string caption =
        tr("Forecast by %1 from the data up to %2, with %3% intervals.")
            .arg(quotedList({forecasts.model}), formatMinute(history.timeOf(history.steps() - 1)), 100 * level);
    if (plan.spec.forecastSteps > history.horizon)
        caption += " " + tr("Past step %1, forecasts build on earlier forecasts.").arg(history.horizon);
    return caption;
}

ResultTable outlookTable(const ZonePlan& plan, const Forecasts& future, const std::string& caption) {
    Categories zones{.levels = plan.zones.ids};
    Categories times;
    Numbers ahead;
    for (int step = 0; step < plan.spec.forecastSteps; ++step) {
        times.levels.push_back(isoMinute(plan.history().timeOf(plan.history().steps() + step)));
        for (int zone = 0; zone < plan.zones.size(); ++zone) {
            zones.codes.push_back(zone);
            times.codes.push_back(step);
            ahead.push_back(step + 1);
        }
    }
    ResultTable table{
        "forecast",
        ahead.empty() ? std::string() : tr("Forecast table"),
        caption,
        Table({Column::ofCategories("zone", zones), Column::ofCategories("time", times),
               Column::ofNumbers("forecast", toNumbers(future.value)), Column::ofNumbers("low", toNumbers(future.low)),
               Column::ofNumbers("high", toNumbers(future.high)), Column::ofNumbers("steps_ahead", ahead)}),
        {{tr("Zone")}, {tr("Time")}, {tr("Forecast"), 1}, {tr("Low"), 1}, {tr("High"), 1}, {tr("Steps ahead"), 0}}};
    if (plan.zones.names != plan.zones.ids) {
        table.table.put(Column::ofTexts("name", pick(plan.zones.names, zones.codes)));
        table.styles.push_back({tr("Name")});
    }
    return table;
}

/// Missing where all are.
Vector sumsOverZones(const Matrix& values) {
    const Vector sums = values.array().isNaN().select(0, values).rowwise().sum();
    return values.array().isNaN().rowwise().all().select(missing, sums);
}

Figure outlookFigure(const ZonePlan& plan, const ZoneForecasts& forecasts, double level, Colour colour,
                     const std::string& caption) {
    constexpr std::size_t mostZones = 20;
    const History& history = plan.history();
    const ZoneOutlook& outlook = forecasts.outlook;
    const int steps = plan.spec.forecastSteps;
    const int shown = std::min(history.steps(), std::max(3 * steps, 12));
    Strings times;
    for (int t = history.steps() - shown; t < history.steps() + steps; ++t)
        times.push_back(history.step >= secondsPerDay
                            ? formatDate(history.timeOf(t))
                            : formatDayAndMonth(history.timeOf(t)) + " " + formatClock(history.timeOf(t)));

    Figure figure{.id = "outlook", .title = tr("Forecast"), .selectors = {{tr("Zone")}}};
    const auto add = [&](const std::string& area, const Vector& seen, const Vector& value, const Vector& halfWidth) {
        const Forecasts future = Forecasts::around(value, halfWidth, true);
        const Fan fan{times, toNumbers(seen), toNumbers(future.value), toNumbers(future.low), toNumbers(future.high)};
        figure.selectors[0].options.push_back(area);
        figure.variants.push_back({.title = tr("%1: %2").arg(figure.title, area),
                                   .caption = caption,
                                   .panels = {fan.panel(tr("Trips"), level, colour)}});
    };
    const Matrix seen = history.observed.bottomRows(shown);
    add(tr("All zones"), sumsOverZones(seen), sumsOverZones(outlook.value), outlook.totalHalfWidth);
    const Vector sums = outlook.value.colwise().sum();
    Rows busiest = risingOrder(toNumbers(sums.array().isNaN().select(0, -sums)));
    busiest.resize(std::min(busiest.size(), mostZones));
    for (const int zone : busiest)
        if (!std::isnan(sums[zone]))
            add(plan.zones.names[zone], seen.col(zone), outlook.value.col(zone), outlook.halfWidth.col(zone));
    return figure;
}

} // namespace

void addOutlookViews(const ZonePlan& plan, const ZoneForecasts& forecasts, Map& map, Result& result) {
    const double level = result.study.section<IntervalOptions>("intervals").level;
    const ZoneOutlook& outlook = forecasts.outlook;
    const Forecasts future =
        Forecasts::around(outlook.value.transpose().reshaped(), outlook.halfWidth.transpose().reshaped(), true);
    const std::string caption = outlookCaption(plan, forecasts, level);
    result.tables.push_back(outlookTable(plan, future, caption));
    if (outlook.value.rows() == 0)
        return;
    result.figures.push_back(outlookFigure(plan, forecasts, level, map.colour, caption));

    const auto addLayer = [&](const char* id, const std::string& title, const Vector& values) {
        Numbers all(static_cast<std::size_t>(forecasts.judgedSteps) * map.size(), missing);
        all.insert(all.end(), values.begin(), values.end());
        const auto forecast =
            std::find_if(map.layers.begin(), map.layers.end(), [](auto& layer) { return layer.id == "forecast"; });
        map.layers.push_back({.id = id, .title = title, .values = std::move(all), .edges = forecast->edges});
    };
    addLayer("low", tr("Forecast, low end of the interval"), future.low);
    addLayer("high", tr("Forecast, high end of the interval"), future.high);
    MapLayer sums =
        MapLayer::ofNumbers("forecast_sum", tr("Forecast, summed over the next %1 steps").arg(outlook.value.rows()),
                            toNumbers(outlook.value.colwise().sum()));
    sums.inReport = true;
    map.layers.push_back(std::move(sums));
}

} // namespace wayfold
