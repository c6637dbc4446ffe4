#include "engine/kinds/choice/views/marginals.h"
#include "engine/result/result_table_builder.h"

#include <cmath>

namespace wayfold {

void addValuesOfTime(const ChoiceRun& run, Result& result) {
    ResultTableBuilder table({{"model", tr("Model")},
                              {"alternative", tr("Alternative")},
                              {"time", tr("Time")},
                              {"cost", tr("Cost")},
                              {"value", tr("Value of time")},
                              {"std_error", tr("Robust error")}});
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
            table.add({contender.name, pair.alternative, pair.time, pair.cost, perTime / perCost,
                       std::sqrt(slopes.dot(model.covariance() * slopes))});
            any = true;
        }
    }
    if (any)
        result.tables.push_back(table.finish("values_of_time", tr("Values of time"),
                                             tr("Units of cost for one unit of time, in the data's own units and at "
                                                "their means. Errors are by the delta method.")));
}

} // namespace wayfold
