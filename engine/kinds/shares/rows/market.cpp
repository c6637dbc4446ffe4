#include "engine/kinds/shares/rows/market.h"

#include "engine/core/error.h"
#include "engine/kinds/shares/rows/key_index.h"
#include "engine/kinds/shares/rows/overlaps.h"
#include "engine/kinds/shares/rows/period_order.h"
#include "engine/kinds/shares/rows/suspect_values.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/periods.h"
#include "engine/table/repeats.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace wayfold {
namespace {

Strings withFirst(const std::string& first, Strings rest) {
    rest.insert(rest.begin(), first);
    return rest;
}

/// In a key, a word among numbers is a value, such as the model “Partner” beside 208 and 308.
Rows incompleteRows(const Table& table, const Strings& columns, bool areKeys = false) {
    std::vector<bool> incomplete(table.rowCount());
    for (const std::string& name : columns) {
        const Column& column = table.column(name);
        for (int row = 0; row < table.rowCount(); ++row)
            if (column.isMissing(row) || (column.isNumber() && !std::isfinite(column.numbers()[row])))
                incomplete[row] = incomplete[row] || !areKeys || !column.words().contains(row);
    }
    return rowsWhere(table.rowCount(), [&](int row) { return incomplete[row]; });
}

Table complete(const Table& table, const Strings& columns, const std::string& field, const std::string& reason,
               Health& health) {
    const Rows rows = blaming(field, [&] { return incompleteRows(table, columns, field != "shares.candidates"); });
    noteDropped(health, table, rows, reason);
    return table.without(rows);
}

/// Each purchase counts for the first version with its period and keys.
Numbers joinedSales(const Table& purchases, const Strings& ownKeys, const Numbers& counts, const Strings& supplyKeys,
                    Market& market, Health& health) {
    KeyIndex index(true);
    const std::vector<int> ofVersions = index.codesOf(market.versions, supplyKeys);
    const auto onSale = std::ssize(index.names);
    const std::vector<int> ofPurchases = index.codesOf(purchases, ownKeys);
    Numbers sums(index.names.size());
    for (std::size_t row = 0; row < counts.size(); ++row)
        sums[ofPurchases[row]] += counts[row];
    const Rows strays = rowsWhere(purchases.rowCount(), [&](int row) { return ofPurchases[row] >= onSale; });
    if (std::ssize(strays) == purchases.rowCount())
        throw InputError(tr("No purchase, such as “%1”, matches a version on sale, such as “%2”. Check the keys.")
                             .arg(index.names.back(), index.names.front()),
                         "shares.supply.product");
    noteDropped(health, purchases, strays, tr("Purchases that match no version on sale"));
    TableBuilder unmatched({"keys", "purchases"});
    for (const int key : risingOrder(sums))
        if (key >= onSale)
            unmatched.add({index.names[key], sums[key]});
    market.unmatched = unmatched.finish();
    if (const auto unsold = std::count(sums.begin(), sums.begin() + onSale, 0.0); unsold > 0)
        health.push_back({.message = tr("Products that are on sale and match no purchase stay in the choice sets."),
                          .count = static_cast<int>(unsold)});
    Numbers sales;
    for (const int key : ofVersions)
        sales.push_back(std::exchange(sums[key], 0));
    return sales;
}

/// Where a text column with a few values tells all versions of a product apart, its values are probably markets.
/// Without attributes, it need only tell some apart.
std::vector<Remedy> singleMarkets(const Market& market, const MarketSpec& spec, const DataOptions& options) {
    constexpr std::size_t mostMarkets = 8;
    for (const Column& column : market.versions.columns()) {
        const Categories markets = column.isNumber() ? Categories() : column.categories();
        const auto differ = [&](const Rows& versions) {
            const std::vector<int> own = pick(markets.codes, versions);
            return std::set(own.begin(), own.end()).size() >=
                   (spec.candidates.empty() ? std::min<std::size_t>(2, own.size()) : own.size());
        };
        if (markets.levels.size() < 2 || markets.levels.size() > mostMarkets ||
            !std::all_of(market.versionsOf.begin(), market.versionsOf.end(), differ))
            continue;
        std::vector<Remedy> remedies;
        for (const std::string& level : markets.levels)
            remedies.push_back(narrowing(tr("Keep %1").arg(level), options,
                                         columnReference(column.name()) + " == " + literalOf(level)));
        return remedies;
    }
    return {};
}

} // namespace

Market Market::read(const Table& table, const Table* supply, const MarketSpec& spec, const DataOptions& options,
                    Health& health) {
    if (spec.period.empty() || spec.product.empty())
        throw InputError(tr("Say which columns hold the period and the product."),
                         spec.period.empty() ? "shares.period" : "shares.product");
    if (spec.sales.empty() && !supply)
        throw InputError(
            tr("Say which column holds the sales. For a register of purchases, add the table of the versions on sale."),
            "shares.sales");
    Market market;
    market.periodOrder_ = spec.periodOrder;
    market.dateOrder_ = options.dateOrder;
    market.periodColumn_ = supply && !spec.supply.period.empty() ? spec.supply.period : spec.period;
    market.keyColumns_ = supply && !spec.supply.product.empty() ? spec.supply.product : spec.product;
    if (market.keyColumns_.size() != spec.product.size())
        throw InputError(tr("The data have %1 product keys, and the versions on sale %2.")
                             .arg(spec.product.size(), market.keyColumns_.size()),
                         "shares.supply.product");

    const Strings keys = withFirst(spec.period, spec.product);
    Table rows = complete(table, keys, "shares.product", tr("Rows without a period or a product"), health);
    const auto countsOf = [&] {
        return spec.sales.empty() ? Numbers(rows.rowCount(), 1)
                                  : blaming("shares.sales", [&] { return rows.numbers(spec.sales); });
    };
    Numbers counts = countsOf();
    noteDropped(health, rows, rowsWhere(rows.rowCount(), [&](int row) { return std::isnan(counts[row]); }),
                tr("Rows without sales"));
    noteInvalid(health, rows,
                rowsWhere(rows.rowCount(), [&](int row) { return counts[row] < 0 || std::isinf(counts[row]); }),
                tr("Sales are negative or not finite"), options.invalidRows, "shares.sales");
    rows = rows.without(
        rowsWhere(rows.rowCount(), [&](int row) { return !(counts[row] >= 0) || std::isinf(counts[row]); }));

    warnOfCodes(rows, supply, spec, options, health);
    const bool isRegister = holdsPurchases(rows, spec);
    if (!isRegister)
        rows = currentRows(rows, keys, spec.sales, options, health);
    if (!isRegister && options.totals == ExtraRows::Drop)
        rows = withoutOverlaps(rows, spec, options, health);
    if (spec.periodOrder == MarketSpec::PeriodOrder::Time)
        refuseOverlappingPeriods(rows, spec.period, options, health);

    const Strings supplyKeys = withFirst(market.periodColumn_, market.keyColumns_);
    market.versions =
        !supply ? rows
                : complete(blaming("shares.supply.keep",
                                   [&] {
                                       return keptRows(*supply,
                                                       {.keep = spec.supply.keep, .invalidRows = options.invalidRows},
                                                       health);
                                   }),
                           supplyKeys, "shares.supply.product", tr("Versions without a period or a product"), health);
    market.versions = complete(market.versions, spec.candidates, "shares.candidates",
                               tr("Versions that lack a candidate's value"), health);
    if (market.versions.rowCount() == 0 || rows.rowCount() == 0)
        throw InputError(tr("No usable row is left. %1").arg(health.back().message), "shares.candidates");
    if (!supply)
        rows = market.versions;
    counts = countsOf();
    market.versionSales_ = supply ? joinedSales(rows, keys, counts, supplyKeys, market, health) : counts;

    // A period without sales has no shares.
    const std::vector<int> periods = KeyIndex(true).codesOf(market.versions, {market.periodColumn_});
    Numbers totals(periods.size());
    for (std::size_t row = 0; row < periods.size(); ++row)
        totals[periods[row]] += market.versionSales_[row];
    const Rows idle = rowsWhere(std::ssize(periods), [&](int row) { return totals[periods[row]] == 0; });
    noteDropped(health, market.versions, idle, tr("Versions of periods without any sales"));
    market.versions = market.versions.without(idle);
    market.versionSales_ =
        pick(market.versionSales_, rowsWhere(std::ssize(periods), [&](int row) { return totals[periods[row]] > 0; }));

    market.aggregate(market.versions.rowCount());
    market.countedColumns_ = supply || spec.versions == MarketSpec::Versions::Rows
                                 ? std::nullopt
                                 : std::optional(isRegister ? Strings() : spec.candidates);
    warnOfPartPeriods(market, rows, spec.period, options, health);
    warnOfCandidatesThatAreTheSales(market, spec, health);
    if (isRegister && market.countedColumns_)
        health.push_back(
            {.message = tr("The %1 rows are single purchases of %2 products in their periods. Their number is "
                           "the sales, so it is no input.")
                            .arg(market.versions.rowCount(), market.rows())});
    else if (market.rows() < market.versions.rowCount())
        health.push_back(
            {.severity = supply ? Severity::Note : Severity::Warning,
             .message = (spec.candidates.empty()
                             ? tr("The %1 rows are added up to %2 products in their periods. If they are of several "
                                  "markets, keep one.")
                             : tr("%1 rows are versions of %2 products in their periods. Their attributes are "
                                  "averaged. If the rows are of several markets, keep one."))
                            .arg(market.versions.rowCount(), market.rows()),
             .remedies = supply ? std::vector<Remedy>() : singleMarkets(market, spec, options),
             .field = "data.keep"});
    return market;
}

void Market::aggregate(int firstFuture) {
    KeyIndex periodIndex(true);
    KeyIndex productIndex;
    const std::vector<int> periodOf = periodIndex.codesOf(versions, {periodColumn_});
    const std::vector<int> productOf = productIndex.codesOf(versions, keyColumns_);
    const int known = firstFuture == 0 ? 0 : 1 + *std::max_element(periodOf.begin(), periodOf.begin() + firstFuture);
    const Strings& names = periodIndex.names;
    Rows order = periodsInOrder({names.begin(), names.begin() + known}, periodOrder_, dateOrder_);
    for (const int period : periodsInOrder({names.begin() + known, names.end()}, periodOrder_, dateOrder_))
        order.push_back(known + period);
    const Rows places = risingOrder(Numbers(order.begin(), order.end()));
    std::map<std::pair<int, int>, Rows> grouped;
    for (int version = 0; version < versions.rowCount(); ++version)
        grouped[{places[periodOf[version]], productOf[version]}].push_back(version);
    periods = {{}, pick(periodIndex.names, order)};
    products = {{}, productIndex.names};
    versionsOf.clear();
    sales.clear();
    for (const auto& [key, own] : grouped) {
        periods.codes.push_back(key.first);
        products.codes.push_back(key.second);
        versionsOf.push_back(own);
        const Numbers sold = pick(versionSales_, own);
        sales.push_back(std::accumulate(sold.begin(), sold.end(), 0.0));
    }
}

Market Market::continued(const Table& future, const Strings& needed) const {
    Strings columns = withFirst(periodColumn_, keyColumns_);
    columns.insert(columns.end(), needed.begin(), needed.end());
    if (const Rows rows = incompleteRows(future, columns); !rows.empty())
        throw InputError(
            tr("Some future versions lack their period, a key or a candidate's value (%1).").arg(future.where(rows)));
    Market longer = *this;
    // Periods that the future names again are replaced, with all that follow them.
    int firstReplaced = static_cast<int>(periods.levels.size());
    for (const std::string& name : future.column(periodColumn_).categories().levels)
        for (int period = 0; period < firstReplaced; ++period)
            firstReplaced = periodKey(periods.levels[period]) == periodKey(name) ? period : firstReplaced;
    Rows kept;
    for (int row = 0; row < rows() && periods.codes[row] < firstReplaced; ++row)
        kept.insert(kept.end(), versionsOf[row].begin(), versionsOf[row].end());
    std::sort(kept.begin(), kept.end());
    longer.versions = Table::stacked({versions.select(kept), future});
    longer.versionSales_ = pick(versionSales_, kept);
    longer.versionSales_.resize(longer.versions.rowCount(), missing);
    longer.aggregate(static_cast<int>(kept.size()));
    return longer;
}

Table Market::lastVersionsAgain() const {
    return versionsAgain(periods.codes.back(), unusedName("next", periods.levels));
}

Table Market::versionsAgain(int period, const std::string& name) const {
    Rows last;
    for (int row = 0; row < rows(); ++row)
        if (periods.codes[row] == period)
            last.insert(last.end(), versionsOf[row].begin(), versionsOf[row].end());
    Table table = versions.select(last);
    table.put(Column::ofTexts(table.column(periodColumn_).name(), Strings(last.size(), name)));
    return table;
}

Categories Market::categoriesOf(const std::string& column) const {
    KeyIndex index;
    const std::vector<int> ofVersions = index.codesOf(versions, {column});
    Categories values{.levels = index.names};
    for (const Rows& own : versionsOf)
        values.codes.push_back(ofVersions[own.front()]);
    return values;
}

Numbers Market::versionCounts() const {
    const std::vector<int> kinds =
        countedColumns_ ? combinationsOf(versions, *countedColumns_) : allRows(versions.rowCount());
    Numbers counts;
    for (const Rows& own : versionsOf) {
        const std::vector<int> ofProduct = pick(kinds, own);
        counts.push_back(static_cast<double>(std::set(ofProduct.begin(), ofProduct.end()).size()));
    }
    return counts;
}

Numbers Market::meansOf(const Numbers& ofVersions) const {
    return transformed(versionsOf, [&](const Rows& own) { return mean(pick(ofVersions, own)); });
}

} // namespace wayfold
