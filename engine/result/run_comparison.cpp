#include "engine/result/run_comparison.h"

#include "engine/result/contents.h"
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

/// The scores that a run is judged by.
struct MainScores {
    explicit MainScores(const Result& result) {
        const ResultTable* board = keyTableOf(result);
        if (!board || board->place != Place::Leaderboard)
            return;
        const Column& models = board->table.columns()[board->positionOf(Meaning::Model)];
        for (std::size_t c = 0; c < board->styles.size(); ++c) {
            if (board->styles[c].holds != Meaning::Score)
                continue;
            const Column& scores = board->table.columns()[c];
            metrics.push_back({scores.name(), board->styles[c].label});
            for (int row = 0; row < scores.size(); ++row)
                values[{models.text(row), scores.name()}] = scores.isNumber() ? scores.numbers()[row] : missing;
        }
    }

    double of(const std::string& model, const std::string& metric) const {
        const auto found = values.find({model, metric});
        return found == values.end() ? missing : found->second;
    }

    std::vector<Choice> metrics;
    std::map<std::pair<std::string, std::string>, double> values;
};

} // namespace

std::vector<ResultTable> compareRuns(const std::string& firstName, const Result& first, const std::string& secondName,
                                     const Result& second) {
    ResultTableBuilder scores({{"metric", tr("Score")},
                               modelHeading(),
                               {"first", firstName},
                               {"second", secondName},
                               {"change", tr("Change")}});
    Strings models;
    for (const Result* result : {&first, &second})
        for (const FittedEntry& model : result->models)
            if (findName(models, model.name) < 0)
                models.push_back(model.name);
    const MainScores ofFirst(first);
    const MainScores ofSecond(second);
    std::vector<Choice> metrics = ofFirst.metrics;
    for (const Choice& metric : ofSecond.metrics)
        if (std::ranges::find(metrics, metric.id, &Choice::id) == metrics.end())
            metrics.push_back(metric);
    for (const Choice& metric : metrics) {
        for (const std::string& model : models) {
            const double before = ofFirst.of(model, metric.id);
            const double after = ofSecond.of(model, metric.id);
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
