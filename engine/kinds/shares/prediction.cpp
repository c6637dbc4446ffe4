#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/forecaster.h"
#include "engine/kinds/shares/plan.h"
#include "engine/kinds/shares/share_intervals.h"

namespace wayfold {

Table predictShares(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& /*health*/,
                    const Progress& progress) {
    Health old;
    const MarketFuture future = planShareStudy(fitted.study, known, old).value().futureOf({}, fresh.table);
    const Table ids({Column::ofCategories("period", future.market.periods),
                     Column::ofCategories("product", future.market.products)});
    Table table = withPredictions(ids.select(future.rows()), fitted, future.data, future.rows(), progress);
    if (const std::string model = recommendedModelOf(fitted); table.find(model))
        ShareIntervals(fitted).addColumns(future, predictWith(fitted.models, model, future.data, progress).col(0),
                                          table);
    return table;
}

} // namespace wayfold
