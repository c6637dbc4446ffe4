#include "engine/fitting/fitted_predictions.h"
#include "engine/forecast/forecaster.h"
#include "engine/kinds/shares/plan.h"
#include "engine/kinds/shares/share_intervals.h"

namespace wayfold {
namespace {

/// For each row of the predictions; missing throughout where the new data hold no sales.
Column actualSharesOf(const Table& predictions, const Study& study, const StudyData& fresh) {
    Table shares;
    try {
        if (const std::string sales = study.get("shares.sales").text(); !sales.empty() && fresh.table.find(sales))
            shares = actualSharesIn(study, fresh);
    } catch (const InputError&) {
        shares = {}; // Such as a column of sales that is still empty.
    }
    std::map<std::pair<std::string, std::string>, double> known;
    for (int row = 0; row < shares.rowCount(); ++row)
        known[{shares.column("time").text(row), shares.column("product").text(row)}] =
            shares.column("actual").numbers()[row];
    return Column::ofNumbers({}, transformed(allRows(predictions.rowCount()), [&](int row) {
                                 const auto found = known.find(
                                     {predictions.column("period").text(row), predictions.column("product").text(row)});
                                 return found == known.end() ? missing : found->second;
                             }));
}

} // namespace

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
    putActuals(actualSharesOf(table, fitted.study, fresh), table);
    return table;
}

} // namespace wayfold
