#include "engine/studies/run.h"

#include "engine/prepare/data_options.h"
#include "engine/studies/lineup.h"
#include "engine/studies/study_schema.h"

namespace wayfold {

namespace {

/// Calls use(key, table) for each side table that the study names.
template <class Use>
void readSideTables(const Study& study, const Progress& progress, Use&& use) {
    // The main files' other corrections say nothing about these.
    const ReadOptions options{.decimal = study.section<DataOptions>("data").reading.decimal};
    for (const Section& section : findRecipe(study.kind()).sections()) {
        for (const Parameter& parameter : section.parameters) {
            const std::string key = section.id + "." + parameter.id;
            const Value& file = study.get(key + ".file");
            if (parameter.type != ParameterType::Table || !file.isSet())
                continue;
            try {
                use(key,
                    readTables(findFiles({file.text()}, study.folder()), options, JobPool(1), progress.part(0, 0)));
            } catch (const InputError& error) {
                throw InputError(error.what(), key + ".file");
            }
        }
    }
}

} // namespace

LoadedTable loadData(const Study& study, const RunContext& context) {
    const auto options = study.section<DataOptions>("data");
    return blaming("data.files", [&] {
        return readTables(findFiles(options.files, study.folder()), options.reading, context.pool, context.progress);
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
    StudyData tables{keptRows(withDerivedColumns(data.table, options), options, result.health)};
    readSideTables(study, context.progress, [&](const std::string& key, const LoadedTable& side) {
        tables.sides[key] = side.table;
        result.sources.insert(result.sources.end(), side.sources.begin(), side.sources.end());
        result.health.insert(result.health.end(), side.health.begin(), side.health.end());
    });
    findRecipe(study.kind()).run(withAllModels(study), tables, context, result);
    context.progress.report(tr("Done"), 1);
    return result;
}

StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress) {
    StudyCheck check{data.table, data.health};
    try {
        checkSchema(study);
        const auto options = study.section<DataOptions>("data");
        check.table = withDerivedColumns(data.table, options);
        StudyData tables{keptRows(check.table, options, check.health)};
        readSideTables(study, progress, [&](const std::string& key, const LoadedTable& side) {
            tables.sides[key] = side.table;
            check.sideColumns[key] = side.table.names();
            check.health.insert(check.health.end(), side.health.begin(), side.health.end());
        });
        check.prospect = findRecipe(study.kind()).check(withAllModels(study), tables, check.health, progress);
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
