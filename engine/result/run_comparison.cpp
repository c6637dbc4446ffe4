#include "engine/result/run_comparison.h"

#include "engine/result/result_table_builder.h"
#include "engine/study/schema.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

using Flat = std::map<std::string, std::string>;

/// Entries of a list go by their names, so that their order does not count.
void flatten(const std::string& key, const Value& value, Flat& flat) {
    if (!value.is(Value::Type::Map) && (value.items().empty() || !value.items().front().is(Value::Type::Map))) {
        flat[key] = value.text();
        return;
    }
    for (std::size_t i = 0; i < value.items().size(); ++i)
        flatten((key.empty() ? "" : key + ".") + (value.keys().empty() ? entryName(value.items()[i]) : value.keys()[i]),
                value.items()[i], flat);
}

Flat settingsAndFiles(const Result& result) {
    Flat flat;
    flatten({}, result.study.withoutFolders().content(), flat);
    for (const SourceFile& source : result.sources)
        flat[tr("contents of %1").arg(source.name)] = source.hash.substr(0, 12);
    return flat;
}

double leaderboardValue(const Result& result, const std::string& model, const std::string& id) {
    const Table& table = result.tables.front().table;
    for (int row = 0; row < table.rowCount() && !result.models.empty() && table.find(id); ++row)
        if (table.column("model").text(row) == model)
            return table.numbers(id)[row];
    return missing;
}

} // namespace

std::vector<ResultTable> compareRuns(const std::string& firstName, const Result& first, const std::string& secondName,
                                     const Result& second) {
    ResultTableBuilder scores({{"metric", tr("Score")},
                               {"model", tr("Model")},
                               {"first", firstName},
                               {"second", secondName},
                               {"change", tr("Change")}});
    Strings models;
    std::vector<Choice> metrics;
    for (const Result* result : {&first, &second}) {
        const ResultTable& board = result->tables.front();
        for (const FittedEntry& model : result->models)
            if (findName(models, model.name) < 0)
                models.push_back(model.name);
        for (std::size_t c = 2; c + 1 < board.styles.size() && !result->models.empty(); ++c)
            if (const std::string& id = board.table.columns()[c].name();
                std::none_of(metrics.begin(), metrics.end(), [&](const Choice& old) { return old.id == id; }))
                metrics.push_back({id, board.styles[c].label});
    }
    for (const Choice& metric : metrics) {
        for (const std::string& model : models) {
            const double before = leaderboardValue(first, model, metric.id);
            const double after = leaderboardValue(second, model, metric.id);
            scores.add({metric.label, model, before, after, after - before});
        }
    }

    ResultTableBuilder differences({{"key", tr("Setting")}, {"first", firstName}, {"second", secondName}});
    Flat one = settingsAndFiles(first);
    Flat other = settingsAndFiles(second);
    for (const auto& entry : other)
        one.try_emplace(entry.first);
    for (const auto& [key, value] : one)
        if (value != other[key])
            differences.add({key, value, other[key]});
    return {scores.finish("compared_scores", tr("Scores"),
                          tr("They compare only where both runs have the same test rows.")),
            differences.finish("compared_settings", tr("What differs"), tr("Defaults are written out."))};
}

} // namespace wayfold
