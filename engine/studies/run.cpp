#include "engine/studies/run.h"

#include "engine/learn/search/island_options.h"
#include "engine/prepare/data_options.h"
#include "engine/prepare/gps/skims.h"
#include "engine/spatial/data_files.h"
#include "engine/spatial/layer.h"
#include "engine/studies/gps/trace_guess.h"
#include "engine/studies/gps/traces.h"
#include "engine/studies/lineup.h"
#include "engine/studies/study_schema.h"

namespace wayfold {

namespace {

/// The keys of the study's tables that may name a file.
Strings sideKeys(const Study& study) {
    Strings keys;
    for (const Section& section : findRecipe(study.kind()).sections()) {
        keys.push_back(section.id);
        for (std::size_t i = 0; section.isList() && i < study.get(section.id).items().size(); ++i)
            keys.push_back(section.id + "." + std::to_string(i));
        for (const Parameter& parameter : section.parameters)
            if (parameter.type == ParameterType::Table)
                keys.push_back(section.id + "." + parameter.id);
    }
    std::erase_if(keys, [&](const std::string& key) { return !study.get(key + ".file").isSet(); });
    return keys;
}

void readSideTables(const Study& study, StudyData& data, std::vector<SourceFile>& sources, Health& health,
                    const Progress& progress) {
    // The main files' other corrections say nothing about these.
    const ReadOptions options{.decimal = study.section<DataOptions>("data").reading.decimal};
    for (const std::string& key : sideKeys(study)) {
        try {
            const std::vector<Path> files = findFiles({study.get(key + ".file").text()}, study.folder());
            if (isLayer(files.front()))
                data.layers[key] = std::make_shared<const Layer>(Layer::read(files.front(), progress));
            const LoadedTable side = data.layers.contains(key)
                                         ? LoadedTable(*data.layers[key])
                                         : readData(files, options, JobPool(1), progress.part(0, 0));
            data.sides[key] = side.table;
            sources.insert(sources.end(), side.sources.begin(), side.sources.end());
            health.insert(health.end(), side.health.begin(), side.health.end());
        } catch (const InputError& error) {
            throw InputError(error.what(), key + ".file");
        }
    }
}

/// The table as it was read, or the trips where it holds GPS fixes.
Table rowsToStudy(const Study& study, const Table& read, StudyData& data, Health& health, const Progress& progress) {
    if (usesTraces(study)) {
        data.traces = std::make_shared<const Traces>(study, read, data, health, progress);
        return data.traces->table;
    }
    if (study.get("gps.lat").isSet() || study.get("gps.labels.file").isSet() || study.get("modes").isSet())
        throw InputError(tr("Say which column holds the time of each fix."), "gps.time");
    return read;
}

std::string obstacleOf(const Study& study, const StudyData& data) {
    const std::string obstacle = data.traces ? findRecipe(study.kind()).obstacleToTrips(study, data.table) : "";
    return obstacle.empty() ? obstacle : tr("The fixes hold %1 trips. %2").arg(data.traces->trips.size(), obstacle);
}

} // namespace

LoadedTable loadData(const Study& study, const RunContext& context) {
    const auto options = study.section<DataOptions>("data");
    return blaming("data.files", [&] {
        return readData(findFiles(options.files, study.folder()), options.reading, context.pool, context.progress);
    });
}

Result runStudy(const Study& study, const RunContext& context) {
    checkSchema(study);
    Lineup::of(study); // Refuses a bad list of models before a long read.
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
    StudyData tables;
    readSideTables(study, tables, result.sources, result.health, context.progress);
    const Table rows = rowsToStudy(study, data.table, tables, result.health, context.progress);
    tables.table = keptRows(withDerivedColumns(rows, options), options, result.health);
    result.verdict = obstacleOf(study, tables);
    if (result.verdict.empty())
        findRecipe(study.kind()).run(withAllModels(study), tables, context, result);
    if (tables.traces)
        addTraceViews(*tables.traces, result);
    context.progress.report(tr("Done"), 1);
    return result;
}

StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress) {
    StudyCheck check{.table = data.table, .health = data.health, .suggested = study};
    try {
        checkSchema(study);
        const auto options = study.section<DataOptions>("data");
        const Recipe& recipe = findRecipe(study.kind());
        StudyData tables;
        std::vector<SourceFile> sources;
        check.offers.tables["gps"] = data.table;
        check.offers.names["regressors"] = searchableLearners();
        readSideTables(study, tables, sources, check.health, progress);
        check.offers.tables.insert(tables.sides.begin(), tables.sides.end());
        if (const Table* skims = tables.sideTable("gps.skims"))
            check.offers.names["skims"] = Skims::namesIn(*skims);
        guessTraceJoins(check.suggested, tables);

        check.table = rowsToStudy(study, data.table, tables, check.health, progress);
        if (tables.traces)
            check.offers.names["labels"] = check.table.column("label").categories().levels;
        check.table = withDerivedColumns(check.table, options);
        tables.table = keptRows(check.table, options, check.health);
        recipe.offer(study, tables, check.offers);
        recipe.suggestJoins(check.suggested, tables);
        check.prospect = {obstacleOf(study, tables)};
        if (check.prospect.summary.empty())
            check.prospect = recipe.check(withAllModels(study), tables, check.health, progress);
        check.offers.names["inputs"] = check.prospect.inputs;
    } catch (const InputError& error) {
        DataIssue issue{.severity = Severity::Error, .message = error.what(), .field = error.field()};
        if (issue.field == "data.decimal")
            issue.remedies = {{tr("Decimal point"), issue.field, "point"}, {tr("Decimal comma"), issue.field, "comma"}};
        if (issue.field == "data.date_order")
            issue.remedies = {{tr("Day first"), issue.field, "day_first"},
                              {tr("Month first"), issue.field, "month_first"}};
        check.health.push_back(std::move(issue));
    }
    return check;
}

} // namespace wayfold
