#include "engine/kinds/zones/rows/series_keys.h"

#include "engine/table/repeats.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

std::vector<Column> keysIn(const Table& table, const DemandSpec& spec) {
    return transformed(spec.keys(), [&](const std::string& name) {
        return blaming("demand.zone", [&] { return table.column(name); });
    });
}

} // namespace

Column seriesNamesOf(const Table& table, const DemandSpec& spec) {
    const std::vector<Column> keys = keysIn(table, spec);
    const auto isBlank = [](const Column& key) { return key.categories().levels.empty(); };
    if (const auto blank = std::ranges::find_if(keys, isBlank); blank != keys.end())
        throw InputError(tr("The column “%1” is empty, so it names no series.").arg(blank->name()), "demand.zone");
    if (keys.size() == 1)
        return keys.front();
    if (keys.empty())
        return Column::ofCategories({}, {std::vector<int>(table.rowCount()), {spec.value}});
    const std::vector<int> combinations = combinationsOf(table, spec.keys());
    Strings names;
    for (int row = 0; row < table.rowCount(); ++row) {
        if (combinations[row] < std::ssize(names))
            continue;
        const Strings parts = transformed(keys, [&](const Column& key) { return key.shownText(row); });
        names.push_back(std::ranges::all_of(parts, &std::string::empty) ? "" : joined(parts, " · "));
    }
    return Column::ofTexts({}, names).select(combinations);
}

Table keyColumnsOf(const Table& table, const DemandSpec& spec, const ZoneSystem& zones) {
    if (spec.keys().size() < 2)
        return {};
    const Categories series = seriesNamesOf(table, spec).categories();
    const std::vector<int> zoneOf = transformed(series.levels, [&](auto& name) { return zones.index.find(name); });
    Rows rowOfZone(zones.size(), -1);
    for (int row = 0; row < table.rowCount(); ++row)
        if (const int code = series.codes[row]; code >= 0 && zoneOf[code] >= 0)
            rowOfZone[zoneOf[code]] = row;
    return Table(transformed(keysIn(table, spec), [&](const Column& key) { return key.asShown().select(rowOfZone); }));
}

void warnOfAlikeNames(const Strings& names, const DemandSpec& spec, Value recode, Health& health) {
    std::map<std::string, std::string> firstSpellings;
    Value labels = recode[spec.zone];
    Strings alike;
    for (const std::string& name : names) {
        const std::string key = folded(name.substr(0, name.find_last_not_of('.') + 1));
        if (const auto [first, isNew] = firstSpellings.try_emplace(key, name); !isNew) {
            labels.set(name, first->second);
            alike.insert(alike.end(), {first->second, name});
        }
    }
    if (alike.empty())
        return;
    DataIssue issue{.severity = Severity::Warning,
                    .message = tr("The names %1 are nearly alike, but each has its own series.").arg(quotedList(alike)),
                    .field = "demand.zone"};
    if (spec.keys().size() == 1) {
        recode.set(spec.zone, labels);
        issue.remedies = {{tr("Merge them"), "data.recode", recode}};
    }
    health.push_back(std::move(issue));
}

} // namespace wayfold
