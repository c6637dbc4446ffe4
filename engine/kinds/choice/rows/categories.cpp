#include "engine/kinds/choice/rows/categories.h"

#include "engine/core/error.h"
#include "engine/table/expression.h"
#include "engine/table/number_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Yes and no are numbers. So are many numbers beside a few words, which are then a fault to be named.
bool holdsWords(const std::string& formula, const Table& table) {
    constexpr int mostNumbers = 12;
    const Column column = evaluate(formula, table);
    const Strings levels = column.isNumber() || !column.doubt().empty() ? Strings() : column.categories().levels;
    const auto numbers = std::count_if(levels.begin(), levels.end(),
                                       [](const std::string& level) { return parseNumberOrFlag(level).has_value(); });
    return numbers < std::ssize(levels) && numbers <= mostNumbers;
}

std::vector<int> countsOfLevels(const Trait& trait, const Table& table) {
    std::vector<int> counts(trait.levels.size() + 1);
    for (const int level : levelOfEachRow(trait.value, table, trait.levels))
        if (level >= 0)
            ++counts[level];
    counts.pop_back(); // Of other values.
    return counts;
}

} // namespace

Strings levelsOf(const std::string& formula, const Table& table) {
    constexpr std::size_t mostLevels = 100;
    Strings levels = evaluate(formula, table).asShown().categories().levels;
    const auto order = [](const std::string& level) { return std::pair(parseNumber(level), labelKey(level)); };
    std::sort(levels.begin(), levels.end());
    std::stable_sort(levels.begin(), levels.end(), [&](auto& a, auto& b) { return order(a) < order(b); });
    levels.erase(std::unique(levels.begin(), levels.end(), [&](auto& a, auto& b) { return order(a) == order(b); }),
                 levels.end());
    if (levels.size() > mostLevels)
        throw InputError(tr("“%1” has %2 different values, such as %3, and at most %4 can be categories. Group them, "
                            "or read the column as numbers.")
                             .arg(formula, levels.size(), quotedList({levels.front(), levels.back()}), mostLevels));
    return levels;
}

std::vector<int> levelOfEachRow(const std::string& formula, const Table& table, const Strings& levels) {
    Strings keys = transformed(levels, labelKey);
    Categories cells = evaluate(formula, table).asShown().categories();
    std::vector<int> places;
    for (const std::string& level : cells.levels)
        places.push_back(static_cast<int>(std::find(keys.begin(), keys.end(), labelKey(level)) - keys.begin()));
    for (int& code : cells.codes)
        code = code < 0 ? -1 : places[code];
    return std::move(cells.codes);
}

void settleCategories(ChoiceSpec& spec, const Table& table) {
    spec.check();
    for (Attribute& attribute : spec.attributes)
        if (!attribute.by.empty() && attribute.byLevels.empty())
            attribute.byLevels = blaming("attributes", [&] { return levelsOf(attribute.by, table); });
    for (Covariate& covariate : spec.covariates)
        blaming("models", [&] {
            const bool isLabelled = table.column(covariate.column).labels().values.size() > 2;
            if (covariate.levels.empty() &&
                (covariate.isAlwaysCategories || isLabelled || holdsWords(covariate.column, table)))
                covariate.levels = levelsOf(covariate.column, table);
        });
    for (Trait& trait : spec.traits) {
        blaming("traits", [&] {
            if (!trait.levels.empty() || !(trait.categories || holdsWords(trait.value, table)))
                return;
            trait.levels = levelsOf(trait.value, table);
            const std::vector<int> counts = countsOfLevels(trait, table);
            const auto commonest =
                trait.levels.begin() + (std::max_element(counts.begin(), counts.end()) - counts.begin());
            if (!trait.levels.empty())
                std::rotate(trait.levels.begin(), commonest, commonest + 1);
        });
    }
}

void warnOfRareCategories(const ChoiceSpec& spec, const Table& table, Health& health) {
    constexpr int fewestRows = 10;
    for (const Trait& trait : spec.traits) {
        if (trait.levels.empty())
            continue;
        const std::vector<int> counts = countsOfLevels(trait, table);
        const Rows rare = rowsWhere(std::ssize(counts), [&](int level) { return counts[level] < fewestRows; });
        if (!rare.empty())
            health.push_back(
                {.severity = Severity::Warning,
                 .message = tr("In “%1”, fewer than %2 rows have %3, and each is a category of its own. If that is a "
                               "misspelling or too rare, group it with another under Prepare.")
                                .arg(trait.name, fewestRows, quotedList(pick(trait.levels, rare))),
                 .field = "traits"});
    }
}

} // namespace wayfold
