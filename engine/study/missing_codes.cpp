#include "engine/study/missing_codes.h"

#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace wayfold {
namespace {

/// 99, 9999, 999.9, 998, 9997 and 8888, with either sign; and -1 to -9.
bool looksLikeCode(double value) {
    const double size = std::abs(value);
    if (size < 97)
        return value < 0 && value == std::trunc(value) && (size <= 9 || size == 88 || size == 77);
    const double power = std::pow(10.0, std::ceil(std::log10(size)));
    const double below = std::round(100 * (power - size)) / 100;
    const bool isNines = below == 1 || below == 2 || below == 3 || below == 0.1 || below == 0.01;
    return isNines || (size > 100 && size == 8 * (power - 1) / 9);
}

/// As surveys label the answers that are none, in the window's languages.
bool meansNoAnswer(const std::string& label) {
    static const Strings starts = {
        "don't know",      "do not know",  "doesn't know",    "refused",         "refusal",       "no answer",
        "not answered",    "no response",  "not stated",      "not ascertained", "prefer not to", "i don't know",
        "i prefer not to", "keine angabe", "weiss nicht",     "weiß nicht",      "verweigert",    "antwort verweigert",
        "weet niet",       "weet ik niet", "wil niet zeggen", "geen antwoord",   "geweigerd"};
    static const Strings whole = {"dk", "unknown", "missing", "unbekannt", "onbekend"};
    const auto lettersOf = [](std::string text) {
        text = folded(text);
        std::erase_if(text, [](char c) { return c < 'a' || c > 'z'; });
        return text;
    };
    const std::string letters = lettersOf(label);
    return findName(whole, letters) >= 0 ||
           std::ranges::any_of(starts, [&](const std::string& start) { return letters.starts_with(lettersOf(start)); });
}

/// The values of a column that could be no code.
struct OrdinaryValues {
    double low = infinity;
    double high = -infinity;
    int count = 0;
    /// Up to three of them.
    std::set<double> distinct;

    void add(double value) {
        low = std::min(low, value);
        high = std::max(high, value);
        ++count;
        if (distinct.size() < 3)
            distinct.insert(value);
    }

    /// The rarer a value, the further out it must lie, since a long tail reaches 99 now and then.
    bool exclude(double code, int occurrences, bool allowsNegatives) const {
        if (distinct.size() < 2)
            return false;
        if (code < 0 && low >= 0 && !allowsNegatives) // Beside 0 and 1, a common -1 is a way of coding effects.
            return distinct.size() > 2 || code < -1 || 6 * occurrences < count;
        const double spans = occurrences >= 5 ? 0.5 : occurrences >= 2 ? 2 : 10;
        const double distance = std::max(code - high, low - code);
        return std::abs(code) > 9 && distance > spans * std::max(high - low, code > 0 ? high : 0);
    }
};

Column withMissing(const Column& column, const Rows& rows) {
    if (column.isNumber()) {
        Numbers values = column.numbers();
        for (const int row : rows)
            values[row] = missing;
        return Column::ofNumbers(column.name(), std::move(values), column.words()).labelled(column.labels());
    }
    Categories cells = column.categories();
    for (const int row : rows)
        cells.codes[row] = -1;
    return Column::ofCategories(column.name(), std::move(cells), column.doubt());
}

} // namespace

Strings missingCodesOf(const Value& missingCodes, const std::string& column) {
    Strings codes = missingCodes["*"].texts();
    if (const int position = findName(missingCodes.keys(), column); position >= 0)
        for (const std::string& code : missingCodes.items()[position].texts())
            codes.push_back(code);
    return codes;
}

Table withCodesMissing(Table table, const DataOptions& options, Health& health) {
    const Table read = table;
    for (const Column& column : read.columns()) {
        const Strings codes = missingCodesOf(options.missingCodes, column.name());
        if (codes.empty())
            continue;
        Strings keys = transformed(codes, labelKey);
        for (const auto& [code, label] : column.labels().values)
            if (findName(codes, label) >= 0)
                keys.push_back(labelKey(exactNumber(code)));
        const Categories cells = column.categories();
        std::vector<bool> isCode;
        for (const std::string& level : cells.levels)
            isCode.push_back(std::ranges::find(keys, labelKey(level)) != keys.end());
        const Rows rows =
            rowsWhere(column.size(), [&](int row) { return cells.codes[row] >= 0 && isCode[cells.codes[row]]; });
        if (rows.empty())
            continue;
        health.push_back(issueAbout(read, rows, Severity::Note,
                                    tr("In “%1”, the codes %2 count as missing").arg(column.name(), joined(codes))));
        table.put(withMissing(column, rows));
    }
    return table;
}

void CodeFinder::inspect(const Table& table, const std::string& formula) {
    Strings names;
    try {
        names = formula.empty() ? Strings() : columnsIn(formula, table);
    } catch (const InputError&) {
        return; // Whatever uses the formula reports the fault.
    }
    for (const std::string& name : names) {
        if (std::find(inspected_.begin(), inspected_.end(), name) != inspected_.end())
            continue;
        inspected_.push_back(name);
        if (const int derived = findName(options_.derive.keys(), name); derived >= 0) {
            // A formula with a condition may already deal with the code.
            if (const std::string source = options_.derive.items()[derived].text();
                source.find_first_of("=<>") == std::string::npos)
                inspect(table, source);
        }
        if (const Column* column = table.find(name))
            inspectColumn(table, *column);
    }
}

void CodeFinder::inspectColumn(const Table& table, const Column& column) {
    const Numbers& values = column.numbers();
    OrdinaryValues ordinary;
    std::map<double, Rows> suspects;
    std::map<double, Rows> unanswered;
    for (const auto& [code, label] : column.labels().values)
        if (meansNoAnswer(label))
            unanswered[code] = {};
    for (int row = 0; row < std::ssize(values); ++row) {
        if (!std::isfinite(values[row]))
            continue;
        if (const auto labelled = unanswered.find(values[row]); labelled != unanswered.end())
            labelled->second.push_back(row);
        else if (looksLikeCode(values[row]))
            suspects[values[row]].push_back(row);
        else
            ordinary.add(values[row]);
    }
    for (const auto& [code, rows] : unanswered) {
        if (rows.empty())
            continue;
        Finding& finding = byCode_[code];
        finding.columns.push_back(column.name());
        if (finding.columns.size() == 1)
            finding.issue =
                issueAbout(table, rows, Severity::Warning,
                           tr("“%1” holds %2 in %3 rows, which the file labels “%4”. That would be taken "
                              "as an answer like any other")
                               .arg(column.name(), exactNumber(code), rows.size(), column.shownText(rows.front())));
    }
    // A scale that runs through -1, -2 and -3 has no codes there.
    const bool isSigned = allowsNegatives_ || (suspects.contains(-1) && suspects.contains(-2) && suspects.contains(-3));
    for (const auto& [code, rows] : suspects) {
        if (!ordinary.exclude(code, static_cast<int>(rows.size()), isSigned))
            continue;
        Finding& finding = byCode_[code];
        finding.columns.push_back(column.name());
        if (finding.columns.size() == 1)
            finding.issue =
                issueAbout(table, rows, Severity::Warning,
                           tr("“%1” holds %2 in %3 rows, while its other values run from %4 to %5. That looks "
                              "like a code for missing, and would be taken as a number")
                               .arg(column.name(), exactNumber(code), rows.size(), ordinary.low, ordinary.high));
    }
}

void CodeFinder::report(Health& health) const {
    for (const auto& [code, finding] : byCode_) {
        DataIssue& issue = health.emplace_back(finding.issue);
        if (finding.columns.size() > 1)
            issue.message +=
                " " + tr("The same goes for %1.").arg(quotedList({finding.columns.begin() + 1, finding.columns.end()}));
        Value extended = options_.missingCodes;
        for (const std::string& column : finding.columns) {
            const Value& given = extended[column];
            Value codes = given.isSet() && !given.is(Value::Type::List) ? Value::list({given}) : given;
            codes.append(code);
            extended.set(column, codes);
        }
        issue.field = "data.missing";
        issue.remedies = {{tr("Make %1 missing").arg(exactNumber(code)), issue.field, extended}};
    }
}

} // namespace wayfold
