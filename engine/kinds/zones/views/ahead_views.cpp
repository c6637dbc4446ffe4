#include "engine/forecast/ahead/ahead_views.h"

#include "engine/forecast/ahead/backtest_views.h"
#include "engine/forecast/ahead/decomposition_view.h"
#include "engine/forecast/ahead/total_views.h"
#include "engine/kinds/zones/pairs/pair_forecasts.h"
#include "engine/kinds/zones/views.h"
#include "engine/kinds/zones/views/demand_brief.h"
#include "engine/regression/error_map.h"

namespace wayfold {
namespace {

std::vector<GroupScale> coarserScalesOf(const ZonePlan& plan) {
    std::vector<GroupScale> scales;
    for (const ZoneScale& scale : std::span(plan.scales).subspan(1)) {
        GroupScale& areas = scales.emplace_back(GroupScale{scale.name});
        for (const std::string& name : scale.parents.levels)
            areas.groups.push_back({name});
        for (int zone = 0; zone < plan.zones.size(); ++zone)
            if (const int area = scale.parents.codes[zone]; area >= 0)
                areas.groups[area].series.push_back(zone);
    }
    return scales;
}

} // namespace

void addAheadViews(const ZonePlan& plan, const std::vector<Contenders>& byFit, const RunContext& context, Map& map,
                   Result& result) {
    const AheadTask& task = *plan.ahead;
    const AheadRun run(task, byFit, result.study, context, result);
    const RegressionRun& tested = run.backtests();
    result.tables.push_back(leaderboard(tested.book, result.models, "mae", {{"wape"}, {"mae"}, {"rmse"}, {"coverage"}},
                                        tr("On all steps ahead of the test period's backtests. WAPE is the summed "
                                           "absolute error over the summed demand.")));
    const ZoneForecasts forecasts(run);
    addForecastViews(plan, forecasts, map, result);
    addOutlookViews(plan, tested.book.contender(forecasts.model), forecasts, map, result);
    std::ranges::find(result.figures, "outlook", &Figure::id)->place = Place::Key;
    addErrorsOfEachModel(tested, "wape", transformed(segmentsOf(tested.prepared.segments), &Segment::id), map);
    if (plan.pairs)
        addPairForecasts(plan, run.forecasts(), context.progress.part(0, 0.2), map, result);
    addDemandBrief(plan, forecasts.outlook, addTotals(run, coarserScalesOf(plan), result), result);
    addDecomposition(task, busiestZones(forecasts.outlook), plan.zones.size() > 1 ? plan.nameOfAll() : "",
                     context.progress, result);
    addBacktestViews(run, zoneRankMetrics, {blockingByZone(plan, tested.data()), blockingByDay(tested.prepared.times)},
                     result);
    // Clusters are of the hours and days of places.
    if (plan.history().step < secondsPerDay && (!plan.zones.shapes.empty() || plan.spec.hasFlows()))
        addClusters(plan, forecasts, context.part(0.2, 1), map, result);

    Units units = unitsOf(run);
    units.ofErrors = plan.history().axis().spanOf(1);
    addVerdict(tested.book, "wape", result, units);
    describeAheadRun(run, result);
}

} // namespace wayfold
