#include "engine/kinds/shares/guesses/columns.h"

#include "engine/study/column_hints.h"
#include "engine/table/periods.h"
#include "engine/table/repeats.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

constexpr std::size_t mostLevels = 60;

/// A number that is the same for all products of a period explains no share.
bool variesWithin(const Categories& values, const Categories& periods) {
    std::map<int, int> first;
    for (std::size_t row = 0; row < values.codes.size(); ++row)
        if (first.try_emplace(periods.codes[row], values.codes[row]).first->second != values.codes[row])
            return true;
    return false;
}

/// A label that every product has in all its values, as it has a country.
bool namesMarkets(const Column& column, const Table& table, const MarketSpec& spec) {
    const auto isKnown = [&](const std::string& key) { return table.find(key) != nullptr; };
    if (column.isNumber() || spec.product.empty() || !std::ranges::all_of(spec.product, isKnown))
        return false;
    Strings keys = spec.product;
    const double products = countOfCodes(combinationsOf(table, keys));
    keys.push_back(column.name());
    return countOfCodes(combinationsOf(table, keys)) >=
           0.9 * products * static_cast<double>(column.categories().levels.size());
}

/// Most of its labels name a year.
bool holdsPeriods(const Column& column) {
    const Strings labels = column.categories().levels;
    return 2 * std::count_if(labels.begin(), labels.end(), mentionsYear) > std::ssize(labels);
}

} // namespace

MarketSpec guessMarketSpec(const Table& table) {
    MarketSpec spec{.period = columnNamed(table, {"year", "period", "jaar", "jahr", "quarter", "month"}),
                    .sales =
                        columnNamed(table, {"sales", "sold", "qu", "quantity", "units", "registrations"}, isNumber)};
    if (const std::string product = columnNamed(table, {"product", "co", "model", "type", "sku"}); !product.empty())
        spec.product = {product};
    return spec;
}

bool areVersionsOf(const Table& versions, const Table& purchases) {
    const MarketSpec spec = guessMarketSpec(purchases);
    if (spec.period.empty() || spec.product.empty() || !spec.sales.empty() || !guessMarketSpec(versions).sales.empty())
        return false;
    const auto isAttribute = [&](const Column& column) { return column.isNumber() && !purchases.find(column.name()); };
    return versions.find(spec.period) && versions.find(spec.product.front()) &&
           versions.rowCount() < purchases.rowCount() && std::ranges::any_of(versions.columns(), isAttribute);
}

bool guessCandidates(Study& study, const Table& table, const Table* supply) {
    auto spec = study.section<MarketSpec>("shares");
    const Table& versions = supply ? *supply : table;
    const Column* periods = versions.find(spec.supply.period.empty() ? spec.period : spec.supply.period);
    if (!spec.candidates.empty() || !periods || (spec.sales.empty() && !supply))
        return false;
    if (supply) {
        spec.product = table.names();
        std::erase_if(spec.product, [&](const std::string& name) {
            return name == spec.period || name == spec.sales || !supply->find(name);
        });
        study.set("shares.product", Value::listOf(spec.product));
    }
    const Categories ofPeriod = periods->categories();
    for (const Column& column : versions.columns()) {
        const Categories values = column.categories();
        const bool isId = column.isNumber()
                              ? findName(spec.product, column.name()) >= 0 || hasAnyWord(column.name(), {"id", "code"})
                              : values.levels.size() > mostLevels;
        if (!isId && column.name() != spec.sales && (supply || !namesMarkets(column, table, spec)) &&
            std::count(values.codes.begin(), values.codes.end(), -1) <= column.size() / 20 &&
            variesWithin(values, ofPeriod))
            spec.candidates.push_back(column.name());
    }
    if (spec.candidates == spec.product) // The last shares say more than a dummy for each product.
        spec.candidates.clear();
    for (const Strings& words : {Strings{"brand", "make", "merk", "marke"}, {"segment", "fuel", "class"}})
        if (const std::string column = columnNamed(versions, words, [](const Column& one) { return !one.isNumber(); });
            !column.empty())
            spec.reportBy.push_back(column);
    if (!study.get("shares.report_by").isSet() && !spec.reportBy.empty())
        study.set("shares.report_by", Value::listOf(spec.reportBy));
    if (!spec.candidates.empty())
        study.set("shares.candidates", Value::listOf(spec.candidates));
    return !spec.candidates.empty();
}

MarketSpec guessReshapedMarket(const Table& table, const Unpivot& reshaped) {
    MarketSpec spec = guessMarketSpec(table);
    if (!reshaped.lowerStays)
        spec.sales = reshaped.value;
    if (!holdsPeriods(table.column(reshaped.name))) {
        spec.product = {reshaped.name};
        if (spec.period.empty())
            spec.period = columnNamed(table, {"date", "datum"}, holdsPeriods);
        return spec;
    }
    spec.period = reshaped.name;
    if (!spec.product.empty())
        return spec;
    for (const Column& column : table.columns())
        if (!column.isNumber() && column.name() != spec.period && column.name() != spec.sales)
            spec.product.push_back(column.name());
    return spec;
}

} // namespace wayfold
