#include "engine/forecast/outlook_views.h"
#include "engine/kinds/zones/views.h"

namespace wayfold {

Rows busiestZones(const Outlook& outlook) {
    constexpr std::size_t mostZones = 20;
    const Vector sums = outlook.value.colwise().sum();
    Rows busiest = risingOrder(toNumbers(sums.array().isNaN().select(0, -sums)));
    busiest.resize(std::min(busiest.size(), mostZones));
    std::erase_if(busiest, [&](int zone) { return std::isnan(sums[zone]); });
    return busiest;
}

void addOutlookViews(const ZonePlan& plan, const Contender& model, const ZoneForecasts& forecasts, Map& map,
                     Result& result) {
    const Outlook& outlook = forecasts.outlook;
    const OutlookStyle style{.names = plan.zones.names,
                             .quantity = plan.spec.hasFlows() ? tr("Trips") : tr("Count"),
                             .heading = tr("Forecast"),
                             .drawn = busiestZones(outlook),
                             .sumName = plan.zones.size() > 1 ? plan.nameOfAll() : "",
                             .keyColumns = plan.keyColumns};
    addOutlook(plan.history(), plan.scales.front().maker, model, outlook, style, result);
    if (outlook.value.rows() == 0)
        return;
    const Forecasts future =
        Forecasts::around(outlook.value.transpose().reshaped(), outlook.halfWidth.transpose().reshaped(), true);
    const auto addLayer = [&](const char* id, const std::string& title, const Vector& values) {
        Numbers all(static_cast<std::size_t>(forecasts.judgedSteps) * map.size(), missing);
        all.insert(all.end(), values.begin(), values.end());
        const auto forecast =
            std::find_if(map.layers.begin(), map.layers.end(), [](auto& layer) { return layer.id == "forecast"; });
        map.layers.push_back({.id = id, .title = title, .values = std::move(all), .edges = forecast->edges});
    };
    addLayer("low", tr("Forecast, low end of the interval"), future.low);
    addLayer("high", tr("Forecast, high end of the interval"), future.high);
    MapLayer sums = MapLayer::ofNumbers(
        "forecast_sum",
        tr("Forecast total over %1").arg(plan.history().axis().spanOf(static_cast<int>(outlook.value.rows()))),
        toNumbers(outlook.value.colwise().sum()));
    sums.inReport = true;
    map.layers.push_back(std::move(sums));
}

} // namespace wayfold
