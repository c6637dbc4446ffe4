#include "engine/kinds/choice/forecast/planned_scenarios.h"

#include "engine/kinds/choice/forecast/forecast_keys.h"
#include "engine/study/join.h"
#include "engine/study/missing_codes.h"
#include "engine/table/expression.h"
#include "engine/table/recode.h"

#include <algorithm>

namespace wayfold {
namespace {

void collectTexts(const Value& value, Strings& texts) {
    if (value.is(Value::Type::Text))
        texts.push_back(value.text());
    for (const Value& item : value.items())
        collectTexts(item, texts);
}

/// A formula or a role of the study names it.
bool isNeeded(const std::string& column, const Study& study, const Table& table) {
    Strings texts;
    for (const char* key :
         {"choice", "alternatives", "attributes", "traits", "models", "ensembles", "data.derive", "modes"})
        collectTexts(study.get(key), texts);
    return std::ranges::any_of(texts, [&](const std::string& text) {
        try {
            return findName(columnsIn(text, table), column) >= 0;
        } catch (const InputError&) {
            return false; // It is no formula.
        }
    });
}

/// The join of `file` in place of the `original`. Its columns get names of their own, which `replaced` assigns to the
/// original's.
MadeJoin joinInPlaceOf(const MadeJoin& original, const std::shared_ptr<const JoinedFile>& file, const std::string& key,
                       const Study& study, const Table& table, Stage& replaced) {
    MadeJoin join{.name = file->loaded.sources.front().name,
                  .keys = original.keys,
                  .keysInFile = original.keysInFile,
                  .file = file};
    const Strings contents = file->contents();
    for (std::size_t c = 0; c < original.columns.size(); ++c) {
        if (!isNeeded(original.columns[c], study, table))
            continue;
        const int position = findName(contents, original.columnsInFile[c]);
        if (position < 0)
            throw InputError(tr("%1 lacks “%2”, which the study needs from %3. It has %4.")
                                 .arg(join.name, original.columnsInFile[c], fileNameOf(toPath(original.name)),
                                      quotedList(contents)));
        join.columnsInFile.push_back(contents[position]);
        join.columns.push_back(original.columns[c] + " (" + key + ")");
        replaced.push_back({original.columns[c], join.columns.back()});
    }
    return join;
}

void addColumnsOf(const MadeJoin& join, const Stage& replaced, const DataOptions& options, Table& table, Health& health,
                  const Progress& progress) {
    Value on;
    for (std::size_t k = 0; k < join.keys.size(); ++k)
        on.set(join.keys[k], join.keysInFile[k]);
    const JoinedColumns added = join.file->columnsFor(table, on, progress);
    health.insert(health.end(), added.health.begin(), added.health.end());
    const Table inFile(added.columns);
    for (std::size_t c = 0; c < join.columns.size(); ++c) {
        const std::string& original = std::ranges::find(replaced, join.columns[c], &Assignment::formula)->column;
        table.put(
            cleanedAsJoined(inFile.column(join.columnsInFile[c]).renamed(original), options).renamed(join.columns[c]));
    }
}

} // namespace

Column cleanedAsJoined(const Column& column, const DataOptions& options) {
    Health unheard;
    const Column known =
        options.missingCodes.isSet() ? withCodesMissing(Table({column}), options, unheard).columns().front() : column;
    return options.recode[column.name()].isSet() ? recoded(known, options.recode[column.name()]).column : known;
}

PlannedScenarios::PlannedScenarios(const Study& study, const StudyData& data, const Strings& alternatives,
                                   Health& health, const Progress& progress)
    : scenarios(study.list<Scenario>("scenarios")), joins(data.joins), table(data.table) {
    const auto options = study.section<DataOptions>("data");
    const Strings joined = transformed(data.joins, &MadeJoin::name);
    for (int s = 0; s < std::ssize(scenarios); ++s) {
        const Scenario& scenario = scenarios[s];
        const Value& entry = study.get(keyOf(s));
        if (scenario.add != 0 && !entry["factor"].isSet())
            health.push_back(
                {.severity = Severity::Warning,
                 .message = tr("The scenario “%1” has no factor, so its columns also rise by 10%.").arg(scenario.name),
                 .remedies = {{tr("Only add"), keyOf(s) + ".factor", 1}},
                 .field = keyOf(s)});
        blaming(keyOf(s), [&] {
            Stage replaced;
            for (int position = 0; const std::string& name : scenario.files.keys()) {
                const int original = positionOfJoin(joined, name);
                const std::string key = keyOfScenarioFile(s, position++);
                if (original < 0 || !data.spared.contains(key))
                    throw InputError(
                        tr("The scenario “%1” replaces %2, which the study does not join.").arg(scenario.name, name));
                joins.push_back(
                    joinInPlaceOf(data.joins[original], data.spared.at(key), key, study, data.table, replaced));
                addColumnsOf(joins.back(), replaced, options, table, health, progress);
            }
            steps.push_back(scenario.steps(table, alternatives, options, replaced));
        });
    }
}

} // namespace wayfold
