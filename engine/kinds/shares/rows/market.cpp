#include "engine/kinds/shares/rows/market.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/number_parsing.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace wayfold {
namespace {

/// Numbers the combinations of some columns' values, across tables. "Volvo" and "volvo", or 7 and 007, are the same.
class KeyIndex {
public:
    /// -1 for a row that lacks a value.
    std::vector<int> codesOf(const Table& table, const Strings& columns) {
        std::vector<Categories> cells;
        std::vector<std::vector<int>> ofLevels;
        for (const std::string& column : columns) {
            ofLevels.emplace_back();
            for (const std::string& level : cells.emplace_back(table.column(column).categories()).levels)
                ofLevels.back().push_back(values_.codeOf(labelKey(level)));
        }
        std::vector<int> codes;
        std::vector<int> key(columns.size());
        for (int row = 0; row < table.rowCount(); ++row) {
            for (std::size_t k = 0; k < key.size(); ++k)
                key[k] = cells[k].codes[row] < 0 ? -1 : ofLevels[k][cells[k].codes[row]];
            if (std::find(key.begin(), key.end(), -1) != key.end()) {
                codes.push_back(-1);
                continue;
            }
            const auto [entry, isNew] = codes_.try_emplace(key, static_cast<int>(names.size()));
            codes.push_back(entry->second);
            if (!isNew)
                continue;
            Strings parts;
            for (const Categories& column : cells)
                parts.push_back(column.levels[column.codes[row]]);
            names.push_back(joined(parts, " / "));
        }
        return codes;
    }

    Strings names;

private:
    CategoryBuilder values_;
    std::map<std::vector<int>, int> codes_;
};

Strings withFirst(const std::string& first, Strings rest) {
    rest.insert(rest.begin(), first);
    return rest;
}

/// By number, else by date, else by name.
Rows periodOrder(const Strings& names, Rows which) {
    const auto keyOf = [&](int i) {
        const double date = parseMoment(names[i], Expecting::Date).value_or(Moment()).local();
        return std::pair(parseNumber(names[i]).value_or(std::isnan(date) ? infinity : date), folded(names[i]));
    };
    std::sort(which.begin(), which.end(), [&](int a, int b) { return keyOf(a) < keyOf(b); });
    return which;
}

Rows incompleteRows(const Table& table, const Strings& columns) {
    std::vector<bool> incomplete(table.rowCount());
    for (const std::string& name : columns) {
        const Column& column = table.column(name);
        for (int row = 0; row < table.rowCount(); ++row)
            incomplete[row] = incomplete[row] || column.isMissing(row) ||
                              (column.isNumber() && !std::isfinite(column.numbers()[row]));
    }
    return rowsWhere(table.rowCount(), [&](int row) { return incomplete[row]; });
}

Table without(const Table& table, const Rows& rows) {
    return rows.empty() ? table : table.select(rowsWhere(table.rowCount(), [&](int row) {
        return !std::binary_search(rows.begin(), rows.end(), row);
    }));
}

Table complete(const Table& table, const Strings& columns, const std::string& field, const std::string& reason,
               Health& health) {
    const Rows rows = blaming(field, [&] { return incompleteRows(table, columns); });
    noteDropped(health, table, rows, reason);
    return without(table, rows);
}

/// Each purchase counts for the first version with its period and keys.
Numbers joinedSales(const Table& purchases, const Strings& ownKeys, const Numbers& counts, const Strings& supplyKeys,
                    Market& market, Health& health) {
    KeyIndex index;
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
std::vector<Remedy> singleMarkets(const Market& market, const std::string& filter) {
    constexpr std::size_t mostMarkets = 6;
    for (const Column& column : market.versions.columns()) {
        const Categories markets = column.isNumber() ? Categories() : column.categories();
        const auto differ = [&](const Rows& versions) {
            const std::vector<int> own = pick(markets.codes, versions);
            return std::set(own.begin(), own.end()).size() == own.size();
        };
        if (markets.levels.size() < 2 || markets.levels.size() > mostMarkets ||
            !std::all_of(market.versionsOf.begin(), market.versionsOf.end(), differ))
            continue;
        std::vector<Remedy> remedies;
        for (const std::string& level : markets.levels)
            remedies.push_back({tr("Keep %1").arg(level), "data.keep",
                                (filter.empty() ? "" : "(" + filter + ") and ") + columnReference(column.name()) +
                                    " == " + literalOf(level)});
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
    rows = without(rows,
                   rowsWhere(rows.rowCount(), [&](int row) { return !(counts[row] >= 0) || std::isinf(counts[row]); }));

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
    const std::vector<int> periods = KeyIndex().codesOf(market.versions, {market.periodColumn_});
    Numbers totals(periods.size());
    for (std::size_t row = 0; row < periods.size(); ++row)
        totals[periods[row]] += market.versionSales_[row];
    const Rows idle = rowsWhere(std::ssize(periods), [&](int row) { return totals[periods[row]] == 0; });
    noteDropped(health, market.versions, idle, tr("Versions of periods without any sales"));
    market.versions = without(market.versions, idle);
    market.versionSales_ =
        pick(market.versionSales_, rowsWhere(std::ssize(periods), [&](int row) { return totals[periods[row]] > 0; }));

    market.aggregate(market.versions.rowCount());
    if (market.rows() < market.versions.rowCount())
        health.push_back({.severity = supply ? Severity::Note : Severity::Warning,
                          .message = tr("%1 rows are versions of %2 products in their periods. Their attributes are "
                                        "averaged. If the rows are of several markets, keep one.")
                                         .arg(market.versions.rowCount(), market.rows()),
                          .remedies = supply ? std::vector<Remedy>() : singleMarkets(market, options.keep)});
    return market;
}

void Market::aggregate(int firstFuture) {
    KeyIndex periodIndex;
    KeyIndex productIndex;
    const std::vector<int> periodOf = periodIndex.codesOf(versions, {periodColumn_});
    const std::vector<int> productOf = productIndex.codesOf(versions, keyColumns_);
    const int known = firstFuture == 0 ? 0 : 1 + *std::max_element(periodOf.begin(), periodOf.begin() + firstFuture);
    Rows order = periodOrder(periodIndex.names, allRows(known));
    for (const int period :
         periodOrder(periodIndex.names, rowsWhere(std::ssize(periodIndex.names), [&](int i) { return i >= known; })))
        order.push_back(period);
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
            firstReplaced = labelKey(periods.levels[period]) == labelKey(name) ? period : firstReplaced;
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
    Rows last;
    for (int row = 0; row < rows(); ++row)
        if (periods.codes[row] == periods.codes.back())
            last.insert(last.end(), versionsOf[row].begin(), versionsOf[row].end());
    Table table = versions.select(last);
    table.put(
        Column::ofTexts(table.column(periodColumn_).name(), Strings(last.size(), unusedName("next", periods.levels))));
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

Numbers Market::meansOf(const Numbers& ofVersions) const {
    Numbers means;
    for (const Rows& own : versionsOf)
        means.push_back(mean(pick(ofVersions, own)));
    return means;
}

} // namespace wayfold
