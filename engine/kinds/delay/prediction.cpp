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

/// Gives the new rows the inputs and the parts of the known ones, whose dummies may differ.
void alignWith(const RegressionData& known, RegressionData& fresh) {
    Dataset& data = fresh.data;
    const Strings& names = known.data.featureNames;
    Matrix features = Matrix::Zero(data.rows(), std::ssize(names));
    for (Index k = 0; k < features.cols(); ++k) {
        if (const int own = findName(data.featureNames, names[k]); own >= 0)
            features.col(k) = data.features.col(own);
        else if (const int leg =
                     names[k].starts_with("leg=") ? findName(fresh.segments.levels, names[k].substr(4)) : -1;
                 leg >= 0)
            for (Index row = 0; row < data.rows(); ++row)
                features(row, k) = fresh.segments.codes[row] == leg ? 1 : 0;
        else if (names[k].find('=') == std::string::npos)
            throw InputError(tr("The new data lack the input “%1”, or it is not a number there.").arg(names[k]));
    }
    data.featureNames = names;
    data.features = std::move(features);
    data.baseline = known.data.baseline;
    std::vector<int> knownPlace;
    for (const std::string& level : fresh.segments.levels)
        knownPlace.push_back(findName(known.segments.levels, level));
    data.places = pick(knownPlace, fresh.segments.codes);
    if (!known.data.parts.empty())
        data.parts = data.places;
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
    Table table = forecastTable(fitted, forecaster, rows, health);
    if (const std::string model = recommendedModelOf(fitted); plan.legs && !model.empty()) {
        const Forecasts forecasts = forecaster.forecast(model, rows);
        const LateChance chance(plan.prepared, plan.folds.front(), forecaster.withHalfWidths(model),
                                plan.spec.lateMinutes, plan.followsErrors);
        table.put(Column::ofNumbers(unusedName("chance_late", table.names()),
                                    chance.of(forecasts.value, forecasts.halfWidth, rows.issued)));
    }
    return table;
}

} // namespace wayfold
