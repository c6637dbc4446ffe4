#include "engine/kinds/zones/plan.h"
#include "engine/regression/forecaster.h"

#include <cmath>
#include <memory>

namespace wayfold {

Table predictDemand(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress) {
    constexpr double mostSteps = 200'000;
    Health old;
    const ZonePlan plan = planZoneStudy(fitted.study, known, old, progress);
    const ZoneDemand demand(
        readDemand(fresh.table, plan.spec, &plan.zones, fitted.study.section<DataOptions>("data"), health, progress),
        plan.spec, plan.zones, fresh.table, health);
    refuseErrors(health);
    const History later = demand.history(health);

    // The new counts continue the study's own, or replace them where they overlap.
    const auto history = std::make_shared<History>(plan.history());
    const double offset = std::round((later.start - history->start) / history->step);
    if (!demand.timed() || offset < 0 || offset > mostSteps)
        throw InputError(tr("The new counts must have times from %1 on, and at most %2 steps later.")
                             .arg(isoMinute(history->start), mostSteps));
    const int first = static_cast<int>(offset);
    history->observed.conservativeResizeLike(
        Matrix::Constant(std::max(history->steps(), first + later.steps()), history->zones(), missing));
    history->observed.middleRows(first, later.steps()) = later.observed;
    history->fillGaps();

    const ZoneScale& scale = plan.scales.front();
    const int from = std::max(first, scale.prepared.data.series.steps.front());
    const RegressionData rows =
        scale.maker.rowsOf(history, scale.spansFrom(from, std::max(from, first + later.steps()), true), &health);
    const Contenders models = contendersOf(fitted, scale.prepared.data, progress);
    return forecastTable(fitted, Forecaster(fitted.study, scale.prepared, scale.folds.front(), models, progress), rows,
                         health);
}

} // namespace wayfold
