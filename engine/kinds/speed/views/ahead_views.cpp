#include "engine/forecast/ahead/ahead_views.h"

#include "engine/forecast/ahead/backtest_views.h"
#include "engine/forecast/ahead/decomposition_view.h"
#include "engine/kinds/speed/views.h"
#include "engine/kinds/speed/views/speed_brief.h"

namespace wayfold {

void addSpeedsAhead(const SpeedPlan& plan, const std::vector<Contenders>& byFit, const RunContext& context,
                    Result& result) {
    const AheadTask& task = *plan.ahead;
    const AheadRun run(task, byFit, result.study, context, result);
    const RegressionRun& tested = run.backtests();
    result.tables.push_back(leaderboard(tested.book, result.models, "rmse", {{"rmse"}, {"mae"}, {"mape"}, {"coverage"}},
                                        tr("On all steps ahead of the test period's backtests.")));
    const Outlook outlook = outlookOf(run);
    const OutlookStyle style = styleOfOutlook(plan, outlook, plan.detectors.freeSpeeds());
    addOutlook(plan.history(), makerOf(task), tested.book.contender(run.forecasts().model), outlook, style, result);
    result.figures.back().place = Place::Key;
    addDecomposition(task, style.drawn, {}, context.progress, result);
    addBacktestViews(run, speedRankMetrics,
                     {blockingBy(stationBlocks(), tested.data().series.zones), blockingByDay(tested.prepared.times)},
                     result);
    addDetectorMap(plan, tested, result);
    addSpeedBrief(plan, outlook, plan.detectors.freeSpeeds(), result);
    Units units = unitsOf(run);
    units.ofErrors = plan.spec.unit;
    addVerdict(tested.book, "rmse", result, units);
    describeAheadRun(run, result);
}

} // namespace wayfold
