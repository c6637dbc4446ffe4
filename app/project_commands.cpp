#include "app/commands.h"
#include "app/output.h"
#include "engine/core/text.h"
#include "engine/explain/explanation_views.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/project/salvage.h"
#include "engine/project/update.h"
#include "engine/result/presentation.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/explainer.h"
#include "engine/run/export.h"
#include "engine/run/prediction.h"
#include "engine/table/csv_writer.h"

#include <algorithm>
#include <iostream>

namespace wayfold::cli {
namespace {

/// For the commands that only read a project.
Project openWhatIsLeft(const Path& file) {
    const OpenedProject opened = openOrSalvage(file);
    for (const std::string& sentence : opened.damage)
        std::cerr << tr("Warning: %1").arg(sentence) << '\n';
    return opened.project;
}

void addRunTo(ProjectStudy& study, ProjectRun run) {
    run.name = nextRunName(study.runs);
    study.study = run.study;
    study.imports = run.imports;
    study.runs.push_back(std::move(run));
}

void save(const Project& project, const ProjectLock& lock) {
    if (const Path kept = saveProject(project, lock); !kept.empty())
        std::cerr << describeKeptFile(kept) << '\n';
}

} // namespace

void addToProject(Project& project, ProjectRun run, const ProjectLock& lock) {
    const auto spelled = [&](const Study& study) { return study.movedTo(lock.project().parent_path()).content(); };
    auto study = std::find_if(project.studies.begin(), project.studies.end(),
                              [&](const ProjectStudy& one) { return spelled(one.study) == spelled(run.study); });
    if (study == project.studies.end())
        study = project.studies.insert(study, ProjectStudy());
    addRunTo(*study, std::move(run));
    save(project, lock);
}

void exportCommand(const Path& file, const RunOptions& options) {
    const Project project = openWhatIsLeft(file);
    const ProjectRun& wanted = project.findRun(options.run);
    for (const ProjectStudy& study : project.studies)
        for (const ProjectRun& run : study.runs)
            if (&run == &wanted)
                writeResult(withNamesOf(study.study, run.openResult()), options,
                            project.store->copiesOf(study.imports));
}

void explainCommand(const Path& file, const RunOptions& options) {
    const Project project = openWhatIsLeft(file);
    const ProjectRun& run = project.findRun(options.run);
    const std::shared_ptr<const Result> result = run.openResult();
    const Explainer explainer(result, project.store->copiesOf(run.imports));
    std::vector<Explanation> explanations;
    for (const int row : options.rows) {
        explanations.push_back(explainer.explain({row - 1, options.model, options.alternative}));
        const Figure figure = presented(figureOf(explanations.back(), *result), Labels(*result));
        std::cout << tr("%1: %2").arg(figure.title, figure.summary) << '\n';
    }
    makeFolder(options.out);
    const Path written = options.out / "explanations.csv";
    for (const SourceFile& source : result->sources)
        refuseToReplace(source.path, written);
    writeFile(written, toCsv(tableOf(explanations)));
    std::cout << tr("Tables: %1").arg(toText(written)) << '\n';
}

void predictCommand(const Path& file, const Strings& data, const RunOptions& options) {
    const Project project = openWhatIsLeft(file);
    const ProjectRun& run = project.findRun(options.run);
    const std::vector<Path> files = findFiles(data, {});
    makeFolder(options.out);
    const Path written = options.out / "predictions.csv";
    for (const Path& source : files)
        refuseToReplace(source, written);
    const Prediction prediction = predictNewData(*run.openResult(), files,
                                                 {.pool = JobPool(options.threads),
                                                  .progress = progressOnStandardError(),
                                                  .copies = project.store->copiesOf(run.imports)},
                                                 options.moment);
    writeFile(written, toCsv(prediction.table));
    for (const DataIssue& issue : prediction.health)
        std::cerr << issue.summary() << '\n';
    writeSummary(std::make_shared<const Result>(prediction.summary), options, project.store->copiesOf(run.imports));
    std::cout << tr("Predictions for %1 rows: %2").arg(prediction.table.rowCount(), toText(written)) << '\n';
}

void updateCommand(const Path& file, const Strings& data, const RunOptions& options) {
    const ProjectLock lock(file);
    Project project = openToExtend(file);
    const ProjectRun& last = project.findRun(options.run);
    ProjectStudy& study = *std::ranges::find_if(project.studies, [&](const ProjectStudy& one) {
        return std::ranges::any_of(one.runs, [&](const ProjectRun& run) { return &run == &last; });
    });
    makeFolder(options.out);
    ProjectRun run = runUpdate(study, last, {data.begin(), data.end()}, *project.store,
                               {.pool = JobPool(options.threads),
                                .progress = progressOnStandardError(),
                                .mayRunCode = options.trustModel,
                                .onStanding = printStanding});
    writeResult(run.result, options, project.store->copiesOf(run.imports));
    addRunTo(study, std::move(run));
    save(project, lock);
}

void inspectProject(const Path& file) {
    const Project project = openWhatIsLeft(file);
    ResultTableBuilder runs({{"number", tr("Number"), 0},
                             {"study", tr("Study")},
                             {"kind", tr("Kind")},
                             {"run", tr("Name")},
                             {"finished", tr("Finished")},
                             {"models", tr("Models")}});
    for (int number = 0; const ProjectStudy& study : project.studies) {
        if (study.runs.empty())
            runs.add({{}, study.study.title(), study.study.kind(), {}, {}, {}});
        for (const ProjectRun& run : study.runs) {
            const Strings models = run.outline() ? run.outline()->models : RunOutline::of(*run.openResult()).models;
            runs.add({++number, study.study.title(), study.study.kind(), run.name, run.finished, joined(models)});
        }
        for (const ImportedName& name : study.imports)
            if (const SourceState state = stateOf(name); state != SourceState::Same)
                std::cerr << describeSource(name, state) << '\n';
    }
    print(runs.finish({}, {}, {}));
}

} // namespace wayfold::cli
