#include "engine/project/update.h"

#include "engine/project/updated_files.h"
#include "engine/run/kinds.h"
#include "engine/run/moved_split.h"
#include "engine/run/prediction.h"
#include "engine/run/study_data.h"
#include "engine/run/track_record.h"
#include "engine/table/revisions.h"

#include <ranges>

namespace wayfold {
namespace {

/// A run that was made by hand after an update has no record of its own.
TrackRecord recordUpTo(const ProjectStudy& study, const ProjectRun& last, const Progress& progress) {
    TrackRecord record = TrackRecord::carriedBy(*last.openResult(progress));
    for (const ProjectRun& run : study.runs | std::views::reverse)
        if (record.isEmpty() && run.finished <= last.finished && run.study.get("data.updates").isSet())
            record = TrackRecord::carriedBy(*run.openResult(progress));
    return record;
}

/// What the stored models predict for the rows that are new to them. Empty where those do not hold the outcome.
Table checkedOnNewRows(const Result& last, const std::vector<Path>& files, const RunContext& context) {
    const Kind& kind = findKind(last.study.kind());
    const StudyData known = dataOfRun(last, context);
    Health unheard;
    std::vector<SourceFile> sources;
    StudyData fresh = newDataFor(last, known, files, context, unheard, sources);
    if (!fresh.feed)
        fresh.table = fresh.table.without(repeatsOf(known.table, fresh.table));
    const Table predictions = kind.analysis.predict(last, known, fresh, unheard, context.progress);
    if (!predictions.find("actual"))
        return {};
    const Table checked = kind.routine.checked(last, predictions);
    return checked.select(rowsWhere(checked.rowCount(), [&](int row) {
        const std::string made = checked.column("made").text(row);
        return made.empty() || checked.column("time").text(row) > made;
    }));
}

} // namespace

ProjectRun runUpdate(const ProjectStudy& current, const ProjectRun& last, const std::vector<Path>& files,
                     const FileStore& store, const RunContext& context) {
    const Stopwatch stopwatch;
    const std::shared_ptr<const Result> before = last.openResult(context.progress);
    const Routine& routine = findKind(current.study.kind()).routine;
    UpdatedFiles updated = withUpdate(current, files, store, context.progress);
    const auto withCopies = [&](const Imports& imports, double from, double to) {
        RunContext part = context.part(from, to);
        part.copies = store.copiesOf(imports);
        return part;
    };
    fitToUpdate(updated.study, current.study, withCopies(current.imports, 0, 0), withCopies(updated.imports, 0, 0.05));

    context.progress.report(tr("Checking the last forecast"), 0.05);
    TrackRecord record = recordUpTo(current, last, context.progress);
    Strings doubts;
    try {
        if (!before->models.empty())
            record.add(routine.issued ? routine.issued(*before)
                                      : checkedOnNewRows(*before, updated.added, withCopies(last.imports, 0.05, 0.15)),
                       *before, last.finished);
    } catch (const InputError& error) {
        doubts.push_back(tr("The last forecast could not be checked. %1").arg(error.what()));
    }

    ProjectRun run = runAndKeep(updated.study, store, updated.imports, context.part(0.15, 0.95));
    Result result = *run.result;
    if (routine.observed && !record.isEmpty()) {
        const StudyData data = dataOfRun(result, withCopies(run.imports, 0.95, 1));
        record.observe(routine.observed(result, data, data, record.since(), context.progress));
    }
    record.addViews(result);
    for (const std::string& doubt : doubts)
        result.findings.push_back({Severity::Warning, doubt});
    run.result = std::make_shared<const Result>(std::move(result));
    run.seconds = stopwatch.elapsed().seconds;
    return run;
}

} // namespace wayfold
