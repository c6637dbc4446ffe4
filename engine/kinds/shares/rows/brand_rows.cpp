#include "engine/kinds/shares/rows/brand_rows.h"

#include "engine/kinds/shares/rows/key_index.h"
#include "engine/study/data_options.h"
#include "engine/table/totals.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

namespace wayfold {
namespace {

bool isSameAmount(double sum, double total) {
    return std::abs(sum - total) <= 1e-9 * total;
}

class BrandFinder {
public:
    BrandFinder(const Table& table, const MarketSpec& spec)
        : products_(index_.codesOf(table, spec.product)), sales_(table.numbers(spec.sales)),
          keys_(transformed(index_.names, [](const std::string& name) { return folded(name); })) {
        const std::vector<int> periods = KeyIndex(true).codesOf(table, {spec.period});
        for (int row = 0; row < table.rowCount(); ++row)
            if (products_[row] >= 0 && sales_[row] > 0 && !mentionsTotal(index_.names[products_[row]]))
                byPeriod_[periods[row]].push_back(row);
    }

    /// By the arrangement that explains the most products; none unless it holds for at least two.
    Rows brands() const {
        Rows best;
        for (const Rows& found : {brandsBy([this](const Rows& rows) { return partsByName(rows); }),
                                  brandsBy([this](const Rows& rows) { return partsByOrder(rows, 1); }),
                                  brandsBy([this](const Rows& rows) { return partsByOrder(rows, -1); })})
            if (found.size() > best.size())
                best = found;
        return best;
    }

    const Strings& names() const { return index_.names; }
    int productOf(int row) const { return products_[row]; }

private:
    /// For each of a period's rows, how many others add up to it; 0 where none do.
    using PartCounter = std::function<std::vector<int>(const Rows&)>;

    std::vector<int> partsByName(const Rows& rows) const {
        std::multimap<std::string, double> byName;
        for (const int row : rows)
            byName.emplace(keys_[products_[row]], sales_[row]);
        return transformed(rows, [&](int row) {
            const std::string start = keys_[products_[row]] + " ";
            double sum = 0;
            int parts = 0;
            for (auto part = byName.lower_bound(start); part != byName.end() && part->first.starts_with(start);
                 ++part) {
                sum += part->second;
                ++parts;
            }
            return isSameAmount(sum, sales_[row]) ? parts : 0;
        });
    }

    /// `direction` is 1 for the rows that follow, and -1 for those that precede.
    std::vector<int> partsByOrder(const Rows& rows, int direction) const {
        return transformed(allRows(std::ssize(rows)), [&](int own) {
            const double total = sales_[rows[own]];
            double sum = 0;
            for (int i = own + direction; i >= 0 && i < std::ssize(rows) && sum < total; i += direction) {
                sum += sales_[rows[i]];
                if (isSameAmount(sum, total))
                    return std::abs(i - own);
            }
            return 0;
        });
    }

    Rows brandsBy(const PartCounter& countParts) const {
        // In powers of ten. Counts scatter by about their root, which gives the chance of an accident.
        constexpr double convincing = 5;
        constexpr double enoughBesideOthers = 2;
        Numbers evidence(keys_.size());
        std::vector<bool> hasSeveralParts(keys_.size());
        for (const auto& [period, rows] : byPeriod_) {
            const std::vector<int> parts = countParts(rows);
            for (std::size_t i = 0; i < rows.size(); ++i) {
                const int product = products_[rows[i]];
                evidence[product] += parts[i] == 0 ? -infinity : 0.5 * std::log10(std::max(sales_[rows[i]], 1.0));
                hasSeveralParts[product] = hasSeveralParts[product] || parts[i] > 1;
            }
        }
        const auto count = std::ssize(keys_);
        const Rows sure =
            rowsWhere(count, [&](int one) { return hasSeveralParts[one] && evidence[one] >= convincing; });
        if (sure.size() < 2)
            return {};
        return rowsWhere(count, [&](int one) { return evidence[one] >= enoughBesideOthers; });
    }

    KeyIndex index_;
    std::vector<int> products_;
    Numbers sales_;
    Strings keys_;
    /// In the order of the file.
    std::map<int, Rows> byPeriod_;
};

} // namespace

Table withoutBrandRows(const Table& table, const MarketSpec& spec, Health& health) {
    const BrandFinder finder(table, spec);
    const Rows brands = finder.brands();
    if (brands.empty())
        return table;
    const Rows rows =
        rowsWhere(table.rowCount(), [&](int row) { return std::ranges::binary_search(brands, finder.productOf(row)); });
    noteTotals(health, table, rows,
               tr("Rows of %1, each the sum of other rows, as a brand is of its models")
                   .arg(quotedList(pick(finder.names(), brands), 4)));
    return table.without(rows);
}

} // namespace wayfold
