#include "engine/core/dates.h"
#include "engine/kinds/speed/views.h"
#include "engine/regression/forecaster.h"
#include "engine/regression/time_views.h"

namespace wayfold {
namespace {

/// Each step up to the longest horizon, at the shortest horizon that reaches it.
RegressionData rowsBeyondTheData(const SpeedPlan& plan, Health& health, const Progress& progress) {
    const std::vector<int> horizons = plan.spec.horizons();
    const int last = plan.detectors.steps() - 1;
    const auto isWanted = [&](int known, int step) {
        return step > last && step - known == *std::lower_bound(horizons.begin(), horizons.end(), step - last);
    };
    return plan.rowsOf(plan.detectors, isWanted, health, progress);
}

/// By the lowest share of its free speed that each is forecast to have.
Rows slowestStations(const SpeedPlan& plan, const RegressionData& rows, const Forecasts& future) {
    constexpr std::size_t mostStations = 30;
    Numbers shares(plan.detectors.size(), infinity);
    for (Index row = 0; row < future.value.size(); ++row) {
        const int station = rows.data.series.zones[row];
        shares[station] = std::min(shares[station], future.value[row] / (1e-9 + plan.inputs->freeSpeeds()[station]));
    }
    Rows stations = risingOrder(shares);
    std::erase_if(stations, [&](int station) { return std::isinf(shares[station]); });
    stations.resize(std::min(stations.size(), mostStations));
    return stations;
}

Fan fanOf(const SpeedPlan& plan, int station, const RegressionData& rows, const Forecasts& future) {
    const Detectors& detectors = plan.detectors;
    const int ahead = plan.spec.horizon;
    const int shown = std::min(detectors.steps(), std::max(3 * ahead, 24));
    const Numbers none(ahead, missing);
    Fan fan{{}, toNumbers(detectors.speeds.col(station).tail(shown)), none, none, none};
    for (int t = detectors.steps() - shown; t < detectors.steps() + ahead; ++t)
        fan.times.push_back(formatDayAndMonth(detectors.timeOf(t)) + " " + formatClock(detectors.timeOf(t)));
    for (Index row = 0; row < future.value.size(); ++row) {
        if (rows.data.series.zones[row] != station)
            continue;
        const int step = rows.data.series.steps[row] - detectors.steps();
        fan.value[step] = future.value[row];
        fan.low[step] = future.low[row];
        fan.high[step] = future.high[row];
    }
    return fan;
}

} // namespace

void addSpeedOutlook(const SpeedPlan& plan, const RegressionRun& run, const Progress& progress, Result& result) {
    Health known; // Gaps in the weather beyond the data are to be expected.
    const RegressionData rows = rowsBeyondTheData(plan, known, progress);
    if (rows.data.rows() == 0) {
        result.findings.push_back({Severity::Note, tr("The data end in a gap, so there is no forecast beyond them.")});
        return;
    }
    const std::string& model = run.models.front();
    const Forecaster forecaster(result.study, plan.prepared, plan.folds.front(), run.book.contenders(), progress);
    const Forecasts future = forecaster.forecast(model, rows);
    const double level = result.study.section<IntervalOptions>("intervals").level;
    const std::string caption =
        tr("Forecast by %1 from the data up to %2, with %3% intervals.")
            .arg(quotedList({model}), formatMinute(plan.detectors.timeOf(plan.detectors.steps() - 1)), 100 * level);

    Figure figure{.id = "outlook", .title = tr("Forecast"), .selectors = {{tr("Station")}}};
    for (const int station : slowestStations(plan, rows, future)) {
        const std::string& name = plan.detectors.stations[station];
        const Panel panel =
            fanOf(plan, station, rows, future).panel(plan.titled(tr("Speed")), level, run.book.contender(model).colour);
        figure.selectors[0].options.push_back(name);
        figure.variants.push_back(
            {.title = tr("%1: %2").arg(figure.title, name), .caption = caption, .panels = {panel}});
    }
    result.figures.push_back(std::move(figure));

    Table table({rows.ids.column("station"), rows.ids.column("time"),
                 Column::ofNumbers("forecast", toNumbers(future.value)),
                 Column::ofNumbers("low", toNumbers(future.low)), Column::ofNumbers("high", toNumbers(future.high)),
                 rows.ids.column("steps_ahead")});
    result.tables.push_back({"forecast",
                             tr("Forecast table"),
                             caption,
                             table.select(risingOrder(rows.times)),
                             {{tr("Station")},
                              {tr("Time")},
                              {plan.titled(tr("Forecast")), 1},
                              {tr("Low"), 1},
                              {tr("High"), 1},
                              {tr("Steps ahead"), 0}}});
}

} // namespace wayfold
