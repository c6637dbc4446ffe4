#include "engine/table/totals.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <set>

namespace wayfold {
namespace {

bool isTotalWord(const std::string& word) {
    static const Strings words = {"total",     "totals",        "subtotal",      "subtotals",   "totaal",
                                  "subtotaal", "eindtotaal",    "gesamt",        "insgesamt",   "summe",
                                  "zusammen",  "totalt",        "zwischensumme", "gesamtsumme", "totale",
                                  "sum",       "gesamtergebnis"};
    return std::find(words.begin(), words.end(), word) != words.end();
}

double sumOfAll(const Numbers& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

Rows rowsWithLabel(const Column& column, const std::function<bool(const std::string&)>& test) {
    if (std::ranges::any_of(column.labels().values, [&](const auto& code) { return test(code.second); }))
        return rowsWithLabel(column.asShown(), test);
    Rows rows;
    for (const auto& [row, word] : column.words())
        if (test(word))
            rows.push_back(row);
    if (std::none_of(column.levels().begin(), column.levels().end(), test))
        return rows;
    const Categories cells = column.categories();
    const Rows totals = rowsWhere(std::ssize(cells.levels), [&](int level) { return test(cells.levels[level]); });
    return totals.size() < cells.levels.size() ? cells.rowsAmong(totals) : Rows();
}

/// The row that holds the sum of ten or more others in this column, or -1.
int summingRow(const Numbers& values) {
    double sum = 0;
    int count = 0;
    int largest = -1;
    for (int row = 0; row < std::ssize(values); ++row) {
        if (std::isnan(values[row]) || values[row] == 0)
            continue;
        sum += values[row];
        ++count;
        largest = largest < 0 || values[row] > values[largest] ? row : largest;
    }
    return count > 10 && values[largest] > 100 && std::abs(sum - 2 * values[largest]) <= 1e-9 * values[largest]
               ? largest
               : -1;
}

} // namespace

bool namesTotal(std::string_view label) {
    constexpr std::size_t longest = 40;
    // Most labels are ids or times, and are refused before they are cut into words.
    if (label.size() < 3 || label.size() > longest || isDigit(label.front()))
        return false;
    Strings words = wordsOf(label.substr(0, label.find_first_of("([")));
    std::erase_if(words, [](const std::string& word) { return word == "grand" || word == "sub" || word == "overall"; });
    return !words.empty() && std::all_of(words.begin(), words.end(), isTotalWord);
}

bool mentionsTotal(std::string_view label) {
    const Strings words = wordsOf(label);
    const auto isRest = [](const std::string& word) {
        return findName({"other", "others", "rest", "overig", "overige", "sonstige", "andere", "übrige"}, word) >= 0;
    };
    if (words.empty() || std::any_of(words.begin(), words.end(), isRest))
        return false;
    return words.front() == "all" || words.front() == "alle" || std::any_of(words.begin(), words.end(), isTotalWord);
}

Rows rowsLabelled(const Table& table, const std::function<bool(const std::string&)>& test) {
    std::set<int> rows;
    for (const Column& column : table.columns())
        for (const int row : rowsWithLabel(column, test))
            rows.insert(row);
    return {rows.begin(), rows.end()};
}

Rows totalRowsOf(const Table& table) {
    const Rows named = rowsLabelled(table, namesTotal);
    std::set<int> rows(named.begin(), named.end());
    for (const Column& column : table.columns())
        if (const int row = summingRow(column.numbers()); row >= 0)
            rows.insert(row);
    return {rows.begin(), rows.end()};
}

void LabelSums::add(int label, long long group, double value) {
    if (label < 0 || group < 0 || !std::isfinite(value))
        return;
    sums_[label][group % buckets] += value;
    allWhole_ = allWhole_ && value == std::trunc(value);
}

bool LabelSums::isSumOf(int label, const Rows& parts, double tolerance) const {
    const Numbers& total = sums_[label];
    const Rows filled = rowsWhere(buckets, [&](int bucket) { return total[bucket] > 0; });
    if (parts.size() < 2 || filled.size() < 2)
        return false;
    double misfit = 1e-9;
    for (const int bucket : filled) {
        double sum = 0;
        for (const int part : parts)
            sum += sums_[part][bucket];
        misfit = std::max(misfit, std::abs(sum / total[bucket] - 1));
    }
    // Parts in fixed proportions could add up by accident, so some share must vary far more than the sum misses.
    const auto varies = [&](int part) {
        const auto [low, high] =
            std::ranges::minmax(transformed(filled, [&](int bucket) { return sums_[part][bucket] / total[bucket]; }));
        return high - low > 10 * misfit;
    };
    return misfit <= tolerance && std::ranges::any_of(parts, varies);
}

bool LabelSums::isLargestOf(int label, const Rows& labels) const {
    const double own = sumOfAll(sums_[label]);
    return evidenceOf(label) >= 5 &&
           std::all_of(labels.begin(), labels.end(), [&](int other) { return sumOfAll(sums_[other]) <= own; });
}

Rows LabelSums::fromLargest() const {
    const Numbers negated = transformed(sums_, [](const Numbers& own) { return -sumOfAll(own); });
    Rows order = risingOrder(negated);
    std::erase_if(order, [&](int label) { return negated[label] >= 0; });
    return order;
}

int LabelSums::grandTotal() const {
    const Rows order = fromLargest();
    if (order.empty() || evidenceOf(order.front()) < 3)
        return -1;
    return isSumOf(order.front(), Rows(order.begin() + 1, order.end())) ? order.front() : -1;
}

/// Counts scatter by about their root. Other numbers are taken to match by chance one time in ten.
double LabelSums::evidenceOf(int label) const {
    double evidence = 0;
    for (const double sum : sums_[label])
        if (sum > 0)
            evidence += allWhole_ ? 0.5 * std::log10(sum) : 1;
    return evidence;
}

double LabelSums::slackOf(double sum) const {
    return (allWhole_ ? 1e-9 : 2e-3) * sum;
}

/// Depth first, from the largest part down. It gives up before so many sets are tried that one could match by chance.
class LabelSums::SubsetSearch {
public:
    SubsetSearch(const LabelSums& sums, int label, Rows candidates)
        : sums_(sums), total_(sums.sums_[label]), candidates_(std::move(candidates)),
          triesLeft_(
              std::min(2e4, std::pow(10.0, sums.evidenceOf(label) - 3) / static_cast<double>(sums.sums_.size()))) {}

    Rows parts() { return extend(0, total_) ? parts_ : Rows(); }

private:
    bool extend(std::size_t first, const Numbers& left) {
        const auto within = [&](const Numbers& rest, double side) {
            return std::equal(rest.begin(), rest.end(), total_.begin(), [&](double value, double total) {
                return total == 0 || side * value <= sums_.slackOf(total);
            });
        };
        if (within(left, 1))
            return parts_.size() >= 2;
        for (std::size_t i = first; i < candidates_.size() && triesLeft_ > 0; ++i) {
            Numbers rest = left;
            std::transform(rest.begin(), rest.end(), sums_.sums_[candidates_[i]].begin(), rest.begin(), std::minus());
            if (!within(rest, -1))
                continue;
            --triesLeft_;
            parts_.push_back(candidates_[i]);
            if (extend(i + 1, rest))
                return true;
            parts_.pop_back();
        }
        return false;
    }

    const LabelSums& sums_;
    const Numbers& total_;
    Rows candidates_;
    double triesLeft_;
    Rows parts_;
};

std::vector<Overlap> LabelSums::overlaps() const {
    constexpr std::size_t mostLabels = 60;
    const Rows order = fromLargest();
    if (order.size() > mostLabels)
        return {};
    std::vector<Overlap> found;
    Rows smaller;
    // From the smallest up, so that a sum of sums is found from the parts that are left.
    for (const int label : std::views::reverse(order)) {
        const Rows parts = SubsetSearch(*this, label, smaller).parts();
        if (isSumOf(label, parts))
            found.insert(found.begin(), {label, parts});
        else
            smaller.insert(smaller.begin(), label);
    }
    return found;
}

std::vector<Overlap> LabelSums::twins() const {
    const Rows order = fromLargest();
    std::vector<Overlap> found;
    for (std::size_t i = 1; i < order.size(); ++i) {
        const Numbers& own = sums_[order[i]];
        Numbers levels = sorted(own);
        const bool varies = std::unique(levels.begin(), levels.end()) - levels.begin() > 3;
        if (own == sums_[order[i - 1]] && varies && evidenceOf(order[i]) >= 6)
            found.push_back({order[i], {order[i - 1]}});
    }
    return found;
}

} // namespace wayfold
