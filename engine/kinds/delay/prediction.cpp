#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/forecaster.h"
#include "engine/kinds/delay/late_chance.h"
#include "engine/kinds/delay/plan.h"
#include "engine/surroundings/calendar.h"

namespace wayfold {
namespace {

RegressionData newTableRows(const DelayPlan& plan, const Table& known, const Table& fresh, const DataOptions& options,
                            Health& health) {
    // Only the columns that the study knew can be inputs, and the target need not be there.
    Table table = fresh;
    table.put(Column::ofNumbers(fresh.find(plan.spec.target) ? fresh.column(plan.spec.target).name() : plan.spec.target,
                                Numbers(fresh.rowCount())));
    DelaySpec spec = plan.spec;
    spec.inputs = inputColumnsOf(known, plan.spec);
    return prepareTable(table, spec, plan.prepared.data.contextNames, options, health);
}

} // namespace

Table predictDelays(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                    const Progress& progress) {
    Health old;
    const DelayPlan plan = planDelayStudy(fitted.study, known, old, progress);
    auto options = fitted.study.section<DataOptions>("data");
    options.invalidRows = InvalidRows::Drop;
    RegressionData rows;
    if (plan.legs) {
        TrainLegs legs = trainLegsOf(plan.spec, fresh, options.timeReading(), health, progress);
        legs.awaitsArrivals = true;
        if (plan.spec.newDataContinue)
            legs.features.continueFrom(plan.legs->features);
        rows = prepareLegs(fresh.table, legs, plan.prepared.data.contextNames, health, progress);
    } else {
        rows = newTableRows(plan, known.table, fresh.table, options, health);
    }
    addHolidayInputs(plan.holidays, rows);
    alignWith(plan.prepared, rows);

    const Contenders models = contendersOf(fitted, plan.prepared.data, progress);
    const Forecaster forecaster(fitted.study, plan.prepared, plan.folds.front(), models, progress);
    if (!plan.legs)
        rows.observed.assign(rows.data.rows(), missing); // The target of a ready-made table is not read.
    if (rows.data.rows() == 0 && fresh.feed)
        return rows.ids; // One snapshot has no measured leg, but it has a board.
    Table table = forecastTable(fitted, forecaster, rows, health);
    if (const std::string model = recommendedModelOf(fitted); plan.legs && !model.empty()) {
        const Forecasts forecasts = forecaster.forecast(model, rows);
        const LateChance chance(plan.prepared, plan.folds.front(), forecaster.withHalfWidths(model),
                                plan.spec.lateMinutes, plan.followsErrors);
        table.put(Column::ofNumbers(unusedName("chance_late", table.names()),
                                    chance.of(forecasts.value, forecasts.halfWidth, rows.issued)));
    }
    if (plan.legs) {
        const Vector observed = toVector(rows.observed);
        putActuals(
            Column::ofNumbers({}, toNumbers(Vector(observed.array().isFinite().select(rows.data.target, missing)))),
            table);
    } else if (const Column* target = fresh.table.find(plan.spec.target); target && target->isNumber()) {
        putActuals(target->select(rowsFromSameLines(rows.ids, fresh.table)), table);
    }
    return table;
}

} // namespace wayfold
