#include "engine/forecast/ahead/ahead_run.h"
#include "engine/forecast/forecaster.h"
#include "engine/kinds/zones/plan.h"

#include <cmath>
#include <memory>

namespace wayfold {
namespace {

constexpr double mostLaterSteps = 200'000;

} // namespace

History historyOfNewCounts(const ZonePlan& plan, const Study& study, const Table& fresh, Health& health,
                           const Progress& progress) {
    const ZoneDemand demand(
        readDemand(fresh, plan.spec, &plan.zones, study.section<DataOptions>("data"), health, progress), plan.spec,
        plan.zones, fresh, health);
    refuseErrors(health);
    if (!demand.timed())
        throw InputError(tr("The new counts must have times from %1 on, and at most %2 steps later.")
                             .arg(isoMinute(plan.history().start), mostLaterSteps));
    History later = demand.history(health);
    later.keys = plan.history().keys;
    return later;
}

Table predictDemand(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress) {
    Health old;
    const ZonePlan plan = planZoneStudy(fitted.study, known, old, progress);
    const History later = historyOfNewCounts(plan, fitted.study, fresh.table, health, progress);

    // The new counts continue the study's own, or replace them where they overlap.
    const auto history = std::make_shared<History>(plan.history());
    const double offset = std::round(history->axis().positionOf({later.start}));
    if (offset < 0 || offset > mostLaterSteps)
        throw InputError(tr("The new counts must have times from %1 on, and at most %2 steps later.")
                             .arg(isoMinute(history->start), mostLaterSteps));
    const Step first{static_cast<int>(offset)};
    history->continueWith(later, first);
    history->fillGaps();

    if (plan.ahead)
        return forecastAfter(*plan.ahead, *history, fitted, progress);

    const ZoneScale& scale = plan.scales.front();
    const Step from = std::max(first, Step{scale.prepared.data.series.steps.front()});
    const Aims aims = scale.maker.horizons.atAndBeyond(from, std::max(from, first + later.steps()));
    const RegressionData rows = scale.maker.rowsOf(history, aims, progress, &health);
    const Contenders models = contendersOf(fitted, scale.prepared.data, progress);
    return forecastTable(fitted, Forecaster(fitted.study, scale.prepared, scale.folds.front(), models, progress), rows,
                         health);
}

} // namespace wayfold
