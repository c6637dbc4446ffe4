#include "engine/kinds/shares/kind.h"
#include "engine/kinds/shares/plan.h"

#include <algorithm>

namespace wayfold {
namespace {

Market marketOf(const Study& study, const StudyData& data) {
    Health unheard;
    return Market::read(data.table, data.sideTable("shares.supply"), study.section<MarketSpec>("shares"),
                        study.section<DataOptions>("data"), unheard);
}

Strings keysOfSales(const Study& study, const Table& /*table*/) {
    const auto spec = study.section<MarketSpec>("shares");
    if (spec.sales.empty()) // Each row is one purchase.
        return {};
    Strings keys = spec.product;
    keys.insert(keys.begin(), spec.period);
    return keys;
}

Table asForecasts(const Result& run, const Table& rows) {
    const Strings periods = run.table("predictions").table.column("period").categories().levels;
    Table table(
        {Column::ofTexts("made", Strings(rows.rowCount(), periods.back())), rows.column("period").renamed("time")});
    for (const char* name : {"product", "forecast", "low", "high", "actual"})
        if (const Column* column = rows.find(name))
            table.put(*column);
    return table;
}

Table issuedShares(const Result& run) {
    const auto found = std::ranges::find(run.tables, "forecast", &ResultTable::id);
    if (found == run.tables.end() || !found->table.find("forecast"))
        return {};
    const Table& all = found->table;
    return asForecasts(
        run, all.select(rowsWhere(all.rowCount(), [&](int row) { return all.column("scenario").isMissing(row); })));
}

Table observedShares(const Result& run, const StudyData& /*known*/, const StudyData& data, const std::string& /*since*/,
                     const Progress& /*progress*/) {
    return actualSharesIn(run.study, data);
}

Strings periodsOfMarket(const Study& study, const StudyData& data) {
    return marketOf(study, data).periods.levels;
}

} // namespace

Table actualSharesIn(const Study& study, const StudyData& data) {
    const Market market = marketOf(study, data);
    Numbers totals(market.periods.levels.size());
    for (int row = 0; row < market.rows(); ++row)
        totals[market.periods.codes[row]] += market.sales[row];
    const auto shareOf = [&](int row) { return market.sales[row] / totals[market.periods.codes[row]]; };
    return Table({Column::ofCategories("time", market.periods), Column::ofCategories("product", market.products),
                  Column::ofNumbers("actual", transformed(allRows(market.rows()), shareOf))});
}

Routine shareRoutine() {
    return {keysOfSales, issuedShares, observedShares, asForecasts, periodsOfMarket};
}

} // namespace wayfold
