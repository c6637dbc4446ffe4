#include "engine/kinds/choice/units.h"
#include "engine/kinds/choice/views/marginals.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {

void addValuesOfTime(const ChoiceRun& run, Result& result) {
    const ChoiceUnits units = ChoiceUnits::of(result.study, run.plan);
    const std::string money = units.money.empty() ? tr("unit of cost") : units.money;
    const double inAnHour = units.timeUnitsInAnHour();
    std::vector<ResultTableBuilder::Heading> headings = {
        modelHeading(),
        {"alternative", tr("Alternative")},
        headingOf(Meaning::Input, "time", tr("Time")),
        headingOf(Meaning::Input, "cost", tr("Cost")),
        {"value", units.time.empty() ? tr("Value of time") : tr("Value of time (%1/%2)").arg(money, units.time)},
        {"std_error", tr("Robust error")}};
    if (!std::isnan(inAnHour))
        headings.push_back({"per_hour", tr("Value of time (%1/%2)").arg(money, "h"), 2});
    ResultTableBuilder table(headings);
    bool any = false;
    for (const auto& [contender, model] : logitModelsOf(run)) {
        for (const TradeOff& pair : tradeOffsOf(model, run.plan)) {
            // Where the cost varies between people, the ratio of the means is no one's value. The tastes show it.
            const Vector perCostAtPoints = coefficientsAtPoints(model).transpose() * pair.ofCost;
            if (perCostAtPoints.minCoeff() < perCostAtPoints.maxCoeff())
                continue;
            const double perTime = pair.ofTime.dot(model.coefficients());
            const double perCost = pair.ofCost.dot(model.coefficients());
            const Vector slopes = (pair.ofTime - perTime / perCost * pair.ofCost) / perCost;
            std::vector<Value> row = {contender.name,    pair.alternative,
                                      pair.time,         pair.cost,
                                      perTime / perCost, std::sqrt(slopes.dot(model.covariance() * slopes))};
            if (!std::isnan(inAnHour))
                row.emplace_back(inAnHour * perTime / perCost);
            table.add(row);
            any = true;
        }
    }
    if (any)
        result.tables.push_back(table.finish("values_of_time", tr("Values of time"),
                                             tr("Units of cost for one unit of time, in the data's own units and at "
                                                "their means. Errors are by the delta method."),
                                             Question::Why));
}

} // namespace wayfold
