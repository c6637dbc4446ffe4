#include "engine/forecast/outlook_views.h"
#include "engine/kinds/speed/views.h"
#include "engine/kinds/speed/views/speed_brief.h"

namespace wayfold {
namespace {

/// By the lowest share of its free speed that each is forecast to have.
Rows slowestStations(const Outlook& outlook, const Numbers& freeSpeeds) {
    constexpr std::size_t mostStations = 30;
    Rows stations = rowsWhere(outlook.value.cols(), [&](int station) { return outlook.hasRow.col(station).any(); });
    Numbers shares;
    for (const int station : stations)
        shares.push_back(outlook.value.col(station).minCoeff<Eigen::PropagateNumbers>() / (1e-9 + freeSpeeds[station]));
    stations = pick(stations, risingOrder(shares));
    stations.resize(std::min(stations.size(), mostStations));
    return stations;
}

} // namespace

OutlookStyle styleOfOutlook(const SpeedPlan& plan, const Outlook& outlook, const Numbers& freeSpeeds) {
    return {.names = plan.history().keys,
            .quantity = plan.titled(tr("Speed")),
            .heading = plan.titled(tr("Forecast")),
            .drawn = slowestStations(outlook, freeSpeeds),
            .fewestKnownSteps = 24};
}

void addSpeedOutlook(const SpeedPlan& plan, const RegressionRun& run, const Progress& progress, Result& result) {
    const Contender& model = run.book.contender(run.models.front());
    const Forecaster forecaster(result.study, plan.prepared, plan.folds.front(), run.book.contenders(), progress);
    const Outlook outlook = Outlook::of(forecaster, plan.maker, model.name, plan.spec.horizon);
    if (!outlook.hasRow.any()) {
        result.findings.push_back({Severity::Note, tr("The data end in a gap, so there is no forecast beyond them.")});
        return;
    }
    addOutlook(plan.history(), plan.maker, model, outlook, styleOfOutlook(plan, outlook, plan.inputs->freeSpeeds()),
               result);
    addSpeedBrief(plan, outlook, plan.inputs->freeSpeeds(), result);
}

} // namespace wayfold
