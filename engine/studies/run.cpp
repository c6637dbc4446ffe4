#include "engine/studies/run.h"

#include "engine/prepare/data_options.h"
#include "engine/studies/lineup.h"
#include "engine/studies/study_schema.h"

namespace wayfold {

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
    const Table table = keptRows(withDerivedColumns(data.table, options), options, result.health);
    findRecipe(study.kind()).run(withAllModels(study), table, context, result);
    context.progress.report(tr("Done"), 1);
    return result;
}

StudyCheck checkStudy(const Study& study, const LoadedTable& data, const Progress& progress) {
    StudyCheck check{data.table, data.health};
    try {
        checkSchema(study);
        const auto options = study.section<DataOptions>("data");
        check.table = withDerivedColumns(data.table, options);
        const Table kept = keptRows(check.table, options, check.health);
        findRecipe(study.kind()).check(withAllModels(study), kept, check.health, progress);
    } catch (const InputError& error) {
        DataIssue issue{.severity = Severity::Error, .message = error.what(), .field = error.field()};
        if (issue.field == "data.decimal")
            issue.remedies = {{tr("Decimal point"), issue.field, "point"}, {tr("Decimal comma"), issue.field, "comma"}};
        check.health.push_back(std::move(issue));
    }
    return check;
}

} // namespace wayfold
