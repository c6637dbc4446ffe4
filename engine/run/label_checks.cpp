#include "engine/run/label_checks.h"

#include "engine/table/id_index.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

bool hasValueLabels(const Column& column) {
    return !column.labels().values.empty();
}

/// Most of the column's labels or texts are words among `ids`.
bool isMostlyAmong(const Column& column, const IdIndex& ids) {
    const Strings names = column.asShown().categories().levels;
    const auto isFound = [&](const std::string& name) { return !parseNumber(name) && ids.find(name) >= 0; };
    return 2 * std::ranges::count_if(names, isFound) > std::ssize(names);
}

void matchByLabel(Table& table, Table& side, const Column& ids) {
    const std::vector<Column> columns = table.columns();
    if (!hasValueLabels(ids) && std::ranges::none_of(columns, hasValueLabels))
        return;
    const IdIndex index(ids.asShown().categories().levels);
    for (const Column& column : columns) {
        const bool couldMatch = hasValueLabels(column) || (hasValueLabels(ids) && !column.isNumber());
        if (couldMatch && isMostlyAmong(column, index)) {
            table.put(column.asShown());
            side.put(ids.asShown());
        }
    }
}

/// Some value of `settings` is the name, or a formula with it.
bool mentionsColumn(const Value& settings, const std::string& name) {
    if (!settings.is(Value::Type::Text))
        return std::ranges::any_of(settings.items(), [&](const Value& item) { return mentionsColumn(item, name); });
    const std::string text = " " + folded(settings.text()) + " ";
    const std::string wanted = folded(name);
    const auto isInName = [](char c) { return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z'); };
    for (std::size_t at = text.find(wanted, 1); at != std::string::npos && !wanted.empty();
         at = text.find(wanted, at + 1))
        if (!isInName(text[at - 1]) && !isInName(text[at + wanted.size()]))
            return true;
    return false;
}

/// A warning whose remedy gives the column `newLabels` in the study's `recode`.
DataIssue doubtAbout(const Column& column, Value recode, const Value& newLabels, const std::string& remedy,
                     const std::string& message) {
    recode.set(column.name(), newLabels);
    return {.severity = Severity::Warning,
            .message = message,
            .remedies = {{remedy, "data.recode", recode}},
            .field = "data.recode"};
}

void warnOfSharedLabels(const Column& column, const Value& recode, Health& health) {
    std::map<std::string, Strings> codesOfLabel;
    for (const std::string& code : column.categories().levels) {
        const auto label = column.labels().values.find(parseNumber(code).value_or(infinity));
        if (label != column.labels().values.end())
            codesOfLabel[label->second].push_back(code);
    }
    for (const auto& [label, codes] : codesOfLabel) {
        if (codes.size() < 2)
            continue;
        Value apart = recode[column.name()];
        for (const std::string& code : codes)
            apart.set(code, joined({label, code}, " "));
        health.push_back(doubtAbout(column, recode, apart, tr("Keep them apart"),
                                    tr("In “%1”, the codes %2 all have the label “%3”, so they count as one category.")
                                        .arg(column.name(), joined(codes), label)));
    }
}

/// Such as 41.10, of which a spreadsheet makes 41.1.
bool endsInSpareZero(const std::string& text) {
    return text.ends_with('0') && text.find('.') != std::string::npos && parseNumber(text);
}

void warnOfLostZeros(const Column& column, const Value& recode, Health& health) {
    if (!column.doubt().empty() || std::ranges::none_of(column.levels(), endsInSpareZero))
        return;
    const Strings levels = column.categories().levels;
    const std::set<std::string> present(levels.begin(), levels.end());
    Strings examples;
    Value grouped = recode[column.name()];
    for (const std::string& id : levels) {
        if (!endsInSpareZero(id) || labelKey(id) == id || !present.contains(labelKey(id)))
            continue;
        grouped.set(labelKey(id), id);
        if (examples.empty())
            examples = {id, labelKey(id)};
    }
    if (examples.empty())
        return;
    health.push_back(doubtAbout(column, recode, grouped, tr("Group them"),
                                tr("“%1” holds both “%2” and “%3”. A spreadsheet may have dropped the last zero of an "
                                   "id. If they mean the same, group them.")
                                    .arg(column.name(), examples[0], examples[1])));
}

} // namespace

void matchSidesByLabel(const Study& study, StudyData& data) {
    for (auto& [key, side] : data.sides)
        for (const char* role : {".id", ".place", ".device"})
            if (const Column* ids = side.find(study.get(key + role).text()))
                matchByLabel(data.table, side, Column(*ids));
}

void warnOfDoubtfulLabels(const Study& study, const Table& table, Health& health) {
    for (const Column& column : table.columns()) {
        if ((column.isNumber() && !hasValueLabels(column)) || !mentionsColumn(study.content(), column.name()))
            continue;
        if (column.isNumber())
            warnOfSharedLabels(column, study.get("data.recode"), health);
        else
            warnOfLostZeros(column, study.get("data.recode"), health);
    }
}

} // namespace wayfold
