#include "engine/kinds/shares/rows/suspect_values.h"

#include "engine/evaluate/explained_share.h"
#include "engine/study/missing_codes.h"
#include "engine/table/repeats.h"

#include <algorithm>

namespace wayfold {
namespace {

/// ln value, less its mean in the row's period.
Vector logsWithinPeriods(const Numbers& values, const Categories& periods, const Rows& rows) {
    Numbers sums(periods.levels.size());
    Numbers counts(periods.levels.size());
    for (const int row : rows) {
        sums[periods.codes[row]] += std::log(values[row]);
        ++counts[periods.codes[row]];
    }
    Numbers logs;
    for (const int row : rows)
        logs.push_back(std::log(values[row]) - sums[periods.codes[row]] / counts[periods.codes[row]]);
    return toVector(logs);
}

} // namespace

bool holdsPurchases(const Table& table, const MarketSpec& spec) {
    if (spec.sales.empty() || table.rowCount() == 0)
        return spec.sales.empty();
    Strings keys = spec.product;
    keys.push_back(spec.period);
    const bool productsRepeat = 2 * table.rowCount() > 3 * countOfCodes(combinationsOf(table, keys));
    // A purchase counts as about one. Sales in thousands may be small too, but they spread far wider.
    const Numbers sales = sorted(withoutMissing(table.numbers(spec.sales)));
    const double usual = quantileOfSorted(sales, 0.5);
    return productsRepeat && usual >= 0.5 && usual <= 2 && quantileOfSorted(sales, 0.9) <= 10;
}

void warnOfCodes(const Table& table, const Table* supply, const MarketSpec& spec, const DataOptions& options,
                 Health& health) {
    CodeFinder finder(options);
    finder.inspect(table, spec.sales);
    for (const std::string& candidate : spec.candidates)
        finder.inspect(supply ? *supply : table, candidate);
    finder.report(health);
}

void warnOfCandidatesThatAreTheSales(const Market& market, const MarketSpec& spec, Health& health) {
    for (const std::string& candidate : spec.candidates) {
        const Column& column = market.versions.column(candidate);
        if (!column.isNumber())
            continue;
        const Numbers values = market.meansOf(column.numbers());
        const Rows rows = rowsWhere(market.rows(), [&](int row) { return values[row] > 0 && market.sales[row] > 0; });
        if (rows.size() < 20)
            continue;
        const Vector logSales = logsWithinPeriods(market.sales, market.periods, rows);
        const Vector logs = logsWithinPeriods(values, market.periods, rows);
        // A price that explains the sales well still does not rise in proportion with them.
        const double slope = logs.dot(logSales) / logSales.squaredNorm();
        if (!(std::abs(slope - 1) < 0.25) || shareExplainedBeyond(logSales, Matrix(logSales.size(), 0), logs) < 0.98)
            continue;
        Strings others = spec.candidates;
        std::erase(others, candidate);
        health.push_back(
            {.severity = Severity::Warning,
             .message = tr("“%1” rises and falls with the sales almost exactly. If it is worked out from them, it "
                           "gives the target away.")
                            .arg(candidate),
             .remedies = {{tr("Leave out “%1”").arg(candidate), "shares.candidates", Value::listOf(others)}},
             .field = "shares.candidates"});
    }
}

} // namespace wayfold
