#include "engine/run/run.h"

#include "engine/fitting/lineup.h"
#include "engine/fitting/stages.h"
#include "engine/gps/traces.h"
#include "engine/learn/search/island_options.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/kinds.h"
#include "engine/run/preparation.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/study/data_options.h"
#include "engine/transit/feed.h"

namespace wayfold {

namespace {

std::string obstacleOf(const Study& study, const StudyData& data) {
    if (data.feed)
        return findRecipe(study.kind()).obstacleToTrips(study, data.table);
    const std::string obstacle = data.traces ? findRecipe(study.kind()).obstacleToTrips(study, data.table) : "";
    return obstacle.empty() ? obstacle : tr("The fixes hold %1 trips. %2").arg(data.traces->trips.size(), obstacle);
}

/// A warning that points at a key of the study casts doubt on the result, so it stands beside the verdict too.
void repeatDoubtsAsFindings(Result& result) {
    for (const DataIssue& issue : result.health)
        if (issue.severity == Severity::Warning && !issue.field.empty())
            result.findings.push_back({Severity::Warning, issue.summary()});
}

void addPreparationTable(const std::vector<PreparedStep>& steps, Result& result) {
    if (steps.empty())
        return;
    ResultTableBuilder table({{"step", tr("Step")},
                              {"rows_before", tr("Rows before"), 0},
                              {"rows", tr("Rows after"), 0},
                              {"outcome", tr("Outcome")}});
    for (const PreparedStep& step : steps)
        table.add({step.description, step.before.rowCount(), step.after.rowCount(), step.outcome});
    result.tables.push_back(
        table.finish("preparation", tr("Preparation"),
                     tr("The steps from the files to the rows of the study, in order. No file was changed."),
                     Question::HowGood, Place::WithData));
}

/// A background that cannot be used costs no run.
void addBackdrops(const RunContext& context, Result& result) {
    const std::string name = result.study.get("background.file").text();
    for (std::shared_ptr<const Map>* shown : {&result.map, &result.stations, &result.tracks}) {
        if (name.empty() || !*shown || (*shown)->plane.empty())
            continue;
        const auto map = std::make_shared<Map>(**shown);
        try {
            const Path file = filesOf(result.study, {name}, context.copies).front();
            map->backdrop =
                std::make_shared<const Backdrop>(Backdrop::read(file, map->plane, map->bounds(), context.progress));
            *shown = map;
        } catch (const InputError& error) {
            result.findings.push_back({Severity::Warning, tr("The map has no background. %1").arg(error.what())});
            return;
        }
    }
}

/// Every key and value, folded.
void collectWords(const Value& value, std::string& words) {
    words += folded(value.items().empty() ? value.text() : joined(value.keys(), "\n")) + '\n';
    for (const Value& item : value.items())
        collectWords(item, words);
}

LoadedTable readDataWith(const Study& study, const ReadOptions& options, const RunContext& context) {
    const auto data = study.section<DataOptions>("data");
    const auto read = [&](const Strings& names) {
        return blaming("data.files", [&] {
            return readData(filesOf(study, names, context.copies), options, context.pool, context.progress);
        });
    };
    std::vector<LoadedTable> parts = {read(data.files)};
    if (data.updates.empty())
        return std::move(parts.front());
    for (const DataUpdate& update : data.updates)
        if (!update.files.empty())
            parts.push_back(read(update.files));
    for (int number = 0; LoadedTable & part : parts)
        part.table.setUpdate(number++);
    return stackedParts(std::move(parts));
}

Result readAndRun(const Study& study, const ReadOptions& options, const RunContext& context) {
    const Stopwatch stopwatch;
    const LoadedTable data = readDataWith(study, options, context.part(0, 0.05));
    const Duration reading = stopwatch.elapsed();
    Result result = runStudy(study, data, context.part(0.05, 1));
    result.timings.insert(result.timings.begin(), {"read", reading});
    return result;
}

bool canSkipColumns(const Study& study, const RunContext& context) {
    const std::vector<Path> files = filesOf(study, study.get("data.files").texts(), context.copies);
    return findRecipe(study.kind()).namesItsColumns(study) && !study.get("data.updates").isSet() &&
           std::all_of(files.begin(), files.end(), [](const Path& file) { return hasFormat(file, "parquet"); });
}

} // namespace

LoadedTable loadData(const Study& study, const RunContext& context) {
    return readDataWith(study, readOptionsOf(study), context);
}

Result runStudy(const Study& study, const RunContext& context) {
    checkSchema(study);
    Lineup::of(findRecipe(study.kind()), study); // Refuses a bad list of models before a long read.
    if (!canSkipColumns(study, context))
        return readAndRun(study, readOptionsOf(study), context);
    ReadOptions options = readOptionsOf(study);
    collectWords(resolved(study).content(), options.mentioned);
    try {
        return readAndRun(study, options, context);
    } catch (const InputError&) {
        return readAndRun(study, readOptionsOf(study), context); // The message may need to name a skipped column.
    }
}

Result runStudy(const Study& study, const LoadedTable& data, const RunContext& context) {
    RunContext timed = context;
    timed.clock = Stopwatch();
    checkSchema(study);
    context.progress.report(tr("Preparing the data"), 0);
    const auto options = study.section<DataOptions>("data");
    Result result{.study = resolved(study),
                  .simulated = options.simulated,
                  .sources = data.sources,
                  .health = data.health,
                  .facts = {{"rows_read", tr("Rows read"), static_cast<double>(data.table.rowCount())}}};
    const StudyData tables = studyDataOf(study, data.table, timed, result.sources, result.health);
    result.verdict = obstacleOf(study, tables);
    if (result.verdict.empty())
        findRecipe(study.kind()).run(withAllModels(study), tables, timed, result);
    if (tables.traces)
        addTraceViews(*tables.traces, result);
    if (tables.feed)
        addFeedViews(*tables.feed, tables.table, result);
    addBackdrops(timed, result);
    addPreparationTable(tables.steps, result);
    repeatDoubtsAsFindings(result);
    endStage("figures", timed, result);
    context.progress.report(tr("Done"), 1);
    return result;
}

ShardReport runShard(const Study& study, const LoadedTable& data, const RunContext& context) {
    if (!context.cache || context.shard.index < 0 || context.shard.index >= context.shard.count)
        throw InputError(tr("A shard needs a cache, and a number from 1 to the number of shards."));
    checkSchema(study);
    std::vector<SourceFile> sources;
    Health health = data.health;
    const StudyData tables = studyDataOf(study, data.table, context, sources, health);
    if (!obstacleOf(study, tables).empty())
        return {}; // The study fits nothing.
    return runShardOfAnalysis(findKind(study.kind()).analysis, withAllModels(study), tables, context, health);
}

StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress, const FileCopies& copies,
                      JoinMemo* memo) {
    StudyCheck check{.table = data.table, .health = data.health, .suggested = study};
    const RunContext context{.progress = progress, .copies = copies};
    std::vector<SourceFile> sources;
    std::optional<Preparation> prepared;
    try {
        checkSchema(study);
        const Recipe& recipe = findRecipe(study.kind());
        prepared.emplace(study, context, sources, check.health, memo);
        prepared->offers.names["time_zones"] = TimeZone::names();
        prepared->offers.names["regressors"] = searchableLearners();
        prepared->combine(data.table);
        prepared->finish();
        recipe.offer(study, prepared->data, prepared->offers);
        recipe.suggestJoins(prepared->suggested, prepared->data);
        check.prospect = {obstacleOf(study, prepared->data)};
        if (check.prospect.summary.empty())
            check.prospect = recipe.check(withAllModels(study), prepared->data, check.health, progress);
        prepared->offers.names["inputs"] = check.prospect.inputs;
    } catch (const InputError& error) {
        check.health.push_back(issueOf(error));
    }
    if (prepared) {
        check.table = prepared->allRows;
        check.offers = prepared->offers;
        check.suggested = prepared->suggested;
        check.steps = prepared->data.steps;
    }
    return check;
}

} // namespace wayfold
