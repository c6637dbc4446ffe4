#include "engine/kinds/shares/rows/overlaps.h"

#include "engine/kinds/shares/rows/brand_rows.h"
#include "engine/kinds/shares/rows/key_index.h"
#include "engine/study/column_hints.h"
#include "engine/table/expression_syntax.h"
#include "engine/table/repeats.h"
#include "engine/table/totals.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace wayfold {
namespace {

bool sharesGroups(const std::vector<int>& groups) {
    return countOfCodes(groups) < std::ssize(groups);
}

bool namesPercentages(const std::string& label) {
    return label.find('%') != std::string::npos ||
           hasAnyWord(label, {"percent", "percentage", "percentages", "pct", "share", "shares", "prozent", "anteil",
                              "procent", "aandeel"});
}

/// A column such as "Unit" tells counts from percentages, by their name or because they add up to 100 in every period.
Table withoutPercentages(const Table& table, const std::string& column, const MarketSpec& spec, Health& health) {
    const Categories units = table.column(column).categories();
    const std::vector<int> periods = combinationsOf(table, {spec.period});
    const Numbers sales = table.numbers(spec.sales);
    std::vector<std::map<int, double>> totals(units.levels.size());
    for (int row = 0; row < table.rowCount(); ++row)
        if (units.codes[row] >= 0)
            totals[units.codes[row]][periods[row]] += sales[row];
    Strings keys = spec.product;
    keys.push_back(spec.period);
    const bool standsBeside = sharesGroups(combinationsOf(table, keys));
    const Rows relative = rowsWhere(std::ssize(totals), [&](int unit) {
        const auto isHundred = [](const auto& ofPeriod) { return std::abs(ofPeriod.second - 100) < 1; };
        return namesPercentages(units.levels[unit]) ||
               (totals[unit].size() > 2 && std::all_of(totals[unit].begin(), totals[unit].end(), isHundred));
    });
    if (!standsBeside || relative.size() == totals.size())
        return table;
    const Rows rows = rowsWhere(table.rowCount(), [&](int row) {
        return std::binary_search(relative.begin(), relative.end(), units.codes[row]);
    });
    noteTotals(
        health, table, rows,
        tr("Rows of %1, which hold percentages beside the counts").arg(quotedList(pick(units.levels, relative))));
    return table.without(rows);
}

/// For each group, its place by rows and then by sales. The fullest groups suffice, and have the totals that are given
/// for only some periods.
std::vector<int> ranksByFullness(const std::vector<int>& groups, const Numbers& sales) {
    Numbers emptiness(groups.size());
    const double allSales = 1 + std::accumulate(sales.begin(), sales.end(), 0.0);
    for (std::size_t row = 0; row < groups.size(); ++row)
        emptiness[groups[row]] -= 1 + sales[row] / allSales;
    const Rows order = risingOrder(emptiness);
    return risingOrder(Numbers(order.begin(), order.end()));
}

/// Compares the labels that some columns give the rows, group by group.
class OverlapFinder {
public:
    OverlapFinder(const Table& table, Strings columns, const std::vector<int>& groups, const std::string& sales)
        : table_(table), columns_(std::move(columns)), labels_(index_.codesOf(table, columns_)),
          sums_(static_cast<int>(index_.names.size())), isTotal_(index_.names.size()) {
        const Numbers values = table.numbers(sales);
        const std::vector<int> ranks = ranksByFullness(groups, values);
        for (int row = 0; row < table.rowCount(); ++row)
            if (ranks[groups[row]] < LabelSums::buckets)
                sums_.add(labels_[row], ranks[groups[row]], values[row]);
    }

    Table cleaned(const DataOptions& options, Health& health) {
        for (const Column& column : table_.columns())
            if (!column.isNumber())
                findSubtotalsBy(column.categories());
        if (const int total = sums_.grandTotal(); total >= 0)
            mark({total, {}}, tr("“%1” sums all the others").arg(index_.names[total]));
        for (const Overlap& overlap : sums_.overlaps())
            mark(overlap, reasonOf(overlap));
        for (const auto& [label, reason] : reasons_)
            noteTotals(health, table_, rowsOf(label), reason);
        for (const Overlap& twin : sums_.twins())
            warn(twin.label,
                 tr("“%1” has the same sales as “%2” throughout, and may count them twice")
                     .arg(index_.names[twin.label], index_.names[twin.parts.front()]),
                 options, health);
        if (isTotal_.size() > 1) {
            for (int label = 0; label < std::ssize(isTotal_); ++label)
                if (!isTotal_[label] && mentionsTotal(index_.names[label]))
                    warn(label, tr("“%1” sounds like a total, though it sums no others here").arg(index_.names[label]),
                         options, health);
            for (int label = 0; label < std::ssize(isTotal_); ++label)
                if (!isTotal_[label] && namesPercentages(index_.names[label]))
                    warn(label,
                         tr("“%1” sounds like a percentage, and would be taken as a number of sales")
                             .arg(index_.names[label]),
                         options, health);
        }
        return table_.without(
            rowsWhere(table_.rowCount(), [&](int row) { return labels_[row] >= 0 && isTotal_[labels_[row]]; }));
    }

private:
    Rows rowsOf(int label) const {
        return rowsWhere(table_.rowCount(), [&](int row) { return labels_[row] == label; });
    }

    std::string reasonOf(const Overlap& overlap) const {
        return tr("“%1” is the sum of %2")
            .arg(index_.names[overlap.label], quotedList(pick(index_.names, overlap.parts), 4));
    }

    void mark(const Overlap& overlap, const std::string& reason) {
        isTotal_[overlap.label] = true;
        sums_.clear(overlap.label);
        reasons_.emplace(overlap.label, reason);
    }

    /// Among the labels that share a value of another column, such as the models of a brand.
    void findSubtotalsBy(const Categories& families) {
        std::vector<Rows> members(families.levels.size());
        std::vector<bool> isPlaced = isTotal_;
        for (int row = 0; row < table_.rowCount(); ++row) {
            if (labels_[row] >= 0 && families.codes[row] >= 0 && !isPlaced[labels_[row]]) {
                isPlaced[labels_[row]] = true;
                members[families.codes[row]].push_back(labels_[row]);
            }
        }
        for (const Rows& family : members) {
            for (const int label : family) {
                if (!mentionsTotal(index_.names[label]) && !sums_.isLargestOf(label, family))
                    continue;
                Overlap overlap{label, family};
                std::erase_if(overlap.parts, [&](int part) { return part == label || isTotal_[part]; });
                if (sums_.isSumOf(label, overlap.parts, mentionsTotal(index_.names[label]) ? 0.01 : 1e-6) ||
                    (overlap.parts.size() == 1 && mentionsTotal(index_.names[label]) &&
                     sums_.areEqual(label, overlap.parts.front())))
                    mark(overlap, reasonOf(overlap));
            }
        }
    }

    void warn(int label, const std::string& message, const DataOptions& options, Health& health) const {
        const Rows rows = rowsOf(label);
        Strings conditions;
        for (const std::string& column : columns_)
            conditions.push_back(amongCondition(column, {table_.column(column).text(rows.front())}));
        DataIssue& issue = health.emplace_back(issueAbout(table_, rows, Severity::Warning, message));
        issue.field = "data.totals";
        issue.remedies = {narrowing(tr("Leave out “%1”").arg(index_.names[label]), options,
                                    "not (" + joined(conditions, " and ") + ")")};
    }

    const Table& table_;
    Strings columns_;
    KeyIndex index_;
    std::vector<int> labels_;
    LabelSums sums_;
    std::vector<bool> isTotal_;
    std::map<int, std::string> reasons_;
};

} // namespace

Table withoutOverlaps(Table table, const MarketSpec& spec, const DataOptions& options, Health& health) {
    constexpr std::size_t mostLabels = 60;
    Strings keys = spec.product;
    keys.push_back(spec.period);
    for (const std::string& name : table.names()) {
        if (table.column(name).isNumber() || table.column(name).levels().size() > mostLabels ||
            findName(keys, name) >= 0)
            continue;
        table = withoutPercentages(table, name, spec, health);
        // Only labels that stand side by side for one product can count it twice.
        if (const std::vector<int> groups = combinationsOf(table, keys); sharesGroups(groups))
            table = OverlapFinder(table, {name}, groups, spec.sales).cleaned(options, health);
    }
    table = withoutBrandRows(table, spec, health);
    return OverlapFinder(table, spec.product, KeyIndex(true).codesOf(table, {spec.period}), spec.sales)
        .cleaned(options, health);
}

} // namespace wayfold
