#include "engine/run/run.h"

#include "engine/fitting/lineup.h"
#include "engine/gps/skims.h"
#include "engine/gps/trace_guess.h"
#include "engine/gps/traces.h"
#include "engine/learn/search/island_options.h"
#include "engine/run/kinds.h"
#include "engine/run/studies.h"
#include "engine/run/study_data.h"
#include "engine/sources/data_files.h"
#include "engine/study/data_options.h"

namespace wayfold {

namespace {

std::string obstacleOf(const Study& study, const StudyData& data) {
    const std::string obstacle = data.traces ? findRecipe(study.kind()).obstacleToTrips(study, data.table) : "";
    return obstacle.empty() ? obstacle : tr("The fixes hold %1 trips. %2").arg(data.traces->trips.size(), obstacle);
}

/// A warning that points at a key of the study casts doubt on the result, so it stands beside the verdict too.
void repeatDoubtsAsFindings(Result& result) {
    for (const DataIssue& issue : result.health)
        if (issue.severity == Severity::Warning && !issue.field.empty())
            result.findings.push_back({Severity::Warning, issue.summary()});
}

} // namespace

LoadedTable loadData(const Study& study, const RunContext& context) {
    const auto options = study.section<DataOptions>("data");
    return blaming("data.files", [&] {
        return readData(filesOf(study, options.files, context.copies), readOptionsOf(study), context.pool,
                        context.progress);
    });
}

Result runStudy(const Study& study, const RunContext& context) {
    checkSchema(study);
    Lineup::of(findRecipe(study.kind()), study); // Refuses a bad list of models before a long read.
    const Stopwatch stopwatch;
    const LoadedTable data = loadData(study, context.part(0, 0.05));
    const Duration reading = stopwatch.elapsed();
    Result result = runStudy(study, data, context.part(0.05, 1));
    result.timings.insert(result.timings.begin(), {"read", reading});
    return result;
}

Result runStudy(const Study& study, const LoadedTable& data, const RunContext& context) {
    checkSchema(study);
    context.progress.report(tr("Preparing the data"), 0);
    const auto options = study.section<DataOptions>("data");
    Result result{.study = resolved(study),
                  .simulated = options.simulated,
                  .sources = data.sources,
                  .health = data.health,
                  .facts = {{"rows_read", tr("Rows read"), static_cast<double>(data.table.rowCount())}}};
    const StudyData tables = studyDataOf(study, data.table, context, result.sources, result.health);
    result.verdict = obstacleOf(study, tables);
    if (result.verdict.empty())
        findRecipe(study.kind()).run(withAllModels(study), tables, context, result);
    if (tables.traces)
        addTraceViews(*tables.traces, result);
    repeatDoubtsAsFindings(result);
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

StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress, const FileCopies& copies) {
    StudyCheck check{.table = data.table, .health = data.health, .suggested = study};
    try {
        checkSchema(study);
        const auto options = study.section<DataOptions>("data");
        const Recipe& recipe = findRecipe(study.kind());
        StudyData tables;
        std::vector<SourceFile> sources;
        check.offers.tables["gps"] = data.table;
        check.offers.names["time_zones"] = TimeZone::names();
        check.offers.names["regressors"] = searchableLearners();
        readSideTables(study, {.progress = progress, .copies = copies}, tables, sources, check.health);
        check.offers.tables.insert(tables.sides.begin(), tables.sides.end());
        if (const Table* skims = tables.sideTable("gps.skims"))
            check.offers.names["skims"] = Skims::namesIn(*skims);
        guessTraceJoins(check.suggested, tables);

        check.table = rowsToStudy(study, data.table, tables, check.health, progress);
        if (tables.traces)
            check.offers.names["labels"] = check.table.column("label").categories().levels;
        check.table = withDerivedColumns(check.table, options);
        tables.table = withoutTotalRows(keptRows(check.table, options, check.health), options, check.health);
        recipe.offer(study, tables, check.offers);
        recipe.suggestJoins(check.suggested, tables);
        check.prospect = {obstacleOf(study, tables)};
        if (check.prospect.summary.empty())
            check.prospect = recipe.check(withAllModels(study), tables, check.health, progress);
        check.offers.names["inputs"] = check.prospect.inputs;
    } catch (const InputError& error) {
        check.health.push_back(issueOf(error));
    }
    return check;
}

} // namespace wayfold
