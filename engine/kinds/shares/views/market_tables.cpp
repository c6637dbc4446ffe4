#include "engine/kinds/shares/views.h"
#include "engine/result/result_table_builder.h"
#include "engine/table/table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Groups × periods.
Matrix sumsOf(const Numbers& values, const Categories& groups, const Categories& periods) {
    Matrix sums = Matrix::Zero(std::ssize(groups.levels), std::ssize(periods.levels));
    for (std::size_t row = 0; row < values.size(); ++row)
        if (groups.codes[row] >= 0)
            sums(groups.codes[row], periods.codes[row]) += values[row];
    return sums;
}

Matrix percentsOf(const Matrix& sums) {
    return 100 * (sums.array().rowwise() / sums.colwise().sum().array());
}

/// The `shown` groups and the sum of the others, in the latest periods.
ResultTableBuilder tableOf(const Matrix& sums, const Rows& shown, const Categories& groups, const std::string& heading,
                           const Strings& periods) {
    const Index first = std::max<Index>(0, sums.cols() - 3);
    std::vector<ResultTableBuilder::Heading> headings = {{"group", heading}};
    for (Index period = first; period < sums.cols(); ++period) {
        headings.push_back({"number:" + periods[period], periods[period], 0});
        headings.push_back({"share:" + periods[period], tr("%1 (%)").arg(periods[period]), 1});
    }
    ResultTableBuilder table(headings);
    const Vector totals = sums.colwise().sum();
    const auto add = [&](const std::string& name, const Vector& numbers) {
        std::vector<Value> row = {name};
        for (Index period = first; period < sums.cols(); ++period)
            row.insert(row.end(), {numbers[period], 100 * numbers[period] / totals[period]});
        table.add(row);
    };
    for (const int group : shown)
        add(groups.levels[group], sums.row(group));
    if (std::ssize(shown) < sums.rows())
        add(tr("others"), totals - pickRows(sums, shown).colwise().sum().transpose());
    return table;
}

} // namespace

void addMarketTables(const SharePlan& plan, Result& result) {
    constexpr std::size_t mostGroups = 12;
    const Market& market = plan.market;
    const auto reported = std::span(plan.losses).first(plan.reported);
    const ShareLoss& coarsest = *std::ranges::min_element(
        reported, {}, [&](const ShareLoss& loss) { return groupsOf(market, loss).levels.size(); });
    TableBuilder all({"grouping", "group", "period", "sales", "sales_percent", "versions", "versions_percent"});
    for (const ShareLoss& loss : reported) {
        const Categories groups = groupsOf(market, loss);
        const Matrix sales = sumsOf(market.sales, groups, market.periods);
        const Matrix versions = sumsOf(market.versionCounts(), groups, market.periods);
        const Matrix ofSales = percentsOf(sales);
        const Matrix ofVersions = percentsOf(versions);
        for (Index group = 0; group < sales.rows(); ++group)
            for (const int period : rowsWhere(sales.cols(), [&](int one) { return versions(group, one) > 0; }))
                all.add({nameOfGroups(loss), groups.levels[group], market.periods.levels[period], sales(group, period),
                         ofSales(group, period), versions(group, period), ofVersions(group, period)});
        if (&loss != &coarsest)
            continue;
        Rows shown = risingOrder(toNumbers(-sales.rightCols(1)));
        shown.resize(std::min(shown.size(), mostGroups));
        const std::string caption = tr("The largest groups in the latest periods. The CSV files have all.");
        result.tables.push_back(
            tableOf(sales, shown, groups, nameOfGroups(loss), market.periods.levels)
                .finish("sales_by_group", tr("Sales by group and period"), caption, Question::WhereAndWhen));
        if (versions.maxCoeff() > 1)
            result.tables.push_back(tableOf(versions, shown, groups, nameOfGroups(loss), market.periods.levels)
                                        .finish("supply_by_group", tr("Versions on sale by group and period"), caption,
                                                Question::WhereAndWhen));
    }
    result.tables.push_back({.id = "market_by_group", .table = all.finish()});
}

} // namespace wayfold
