#include "engine/fitting/fitted_predictions.h"
#include "engine/kinds/shares/plan.h"

namespace wayfold {

Table predictShares(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& /*health*/,
                    const Progress& progress) {
    Health old;
    const MarketFuture future = planShareStudy(fitted.study, known, old).value().futureOf({}, fresh.table);
    const Table ids({Column::ofCategories("period", future.market.periods),
                     Column::ofCategories("product", future.market.products)});
    return withPredictions(ids.select(future.rows()), fitted, future.data, future.rows(), progress);
}

} // namespace wayfold
