#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/run/explainer.h"
#include "engine/run/export.h"
#include "engine/run/prediction.h"
#include "engine/run/run.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"
#include "tests/released/names/naming.h"

namespace wayfold::naming::second {

void use(Explanation::Contribution& it) {
    holds<std::string>(it.input);
    holds<std::string>(it.value);
    holds<double>(it.amount);
    gives<Explanation::Contribution>({it.input, it.value, it.amount});
}

void use(Explanation& it) {
    holds<std::string>(it.model);
    holds<int>(it.row);
    holds<std::string>(it.alternative);
    holds<double>(it.start);
    holds<double>(it.prediction);
    holds<std::vector<Explanation::Contribution>>(it.contributions);
    holds<bool>(it.isExact);
    gives<Explanation>({it.model, it.row, it.alternative, it.start, it.prediction, it.contributions, it.isExact});
}

void use(ExplanationRequest& it) {
    holds<int>(it.row);
    holds<std::string>(it.model);
    holds<std::string>(it.alternative);
    gives<ExplanationRequest>({it.row, it.model, it.alternative});
}

void use(Shard& it) {
    holds<int>(it.index);
    holds<int>(it.count);
    gives<bool>(std::as_const(it).owns(some<int>()));
    gives<Shard>({it.index, it.count});
}

void use(ShardReport& it) {
    holds<int>(it.fitted);
    holds<int>(it.reused);
    gives<ShardReport>({it.fitted, it.reused});
}

void use(RunContext& it) {
    holds<JobPool>(it.pool);
    holds<FitCache*>(it.cache);
    holds<Progress>(it.progress);
    holds<bool>(it.mayRunCode);
    holds<FileCopies>(it.copies);
    holds<Shard>(it.shard);
    holds<StandingListener>(it.onStanding);
    gives<RunContext>(std::as_const(it).part(some<double>(), some<double>()));
    gives<RunContext>(std::as_const(it).unannounced());
    gives<RunContext>({it.pool, it.cache, it.progress, it.mayRunCode, it.copies, it.shard, it.onStanding});
}

void use(ProjectRun& it) {
    holds<std::string>(it.name);
    holds<Study>(it.study);
    holds<Imports>(it.imports);
    holds<std::shared_ptr<const Result>>(it.result);
    holds<std::string>(it.finished);
    holds<double>(it.seconds);
    holds<std::shared_ptr<const StoredResult>>(it.stored);
    gives<std::shared_ptr<const Result>>(std::as_const(it).openResult());
    gives<std::shared_ptr<const Result>>(std::as_const(it).openResult(some<const Progress>()));
    gives<std::shared_ptr<const Result>>(std::as_const(it).resultIfOpen());
    gives<std::optional<RunOutline>>(std::as_const(it).outline());
    gives<ProjectRun>({it.name, it.study, it.imports, it.result, it.finished, it.seconds, it.stored});
}

void use(ProjectStudy& it) {
    holds<Study>(it.study);
    holds<Imports>(it.imports);
    holds<std::vector<ProjectRun>>(it.runs);
    gives<ProjectStudy>({it.study, it.imports, it.runs});
}

void use(Project& it) {
    holds<std::shared_ptr<const FileStore>>(it.store);
    holds<std::vector<ProjectStudy>>(it.studies);
    holds<std::string>(it.origin);
    gives<ProjectRun>(std::as_const(it).findRun(some<const std::string>()));
    gives<Project>({it.store, it.studies, it.origin});
}

void use(Explainer& it) {
    gives<Explainer>(Explainer(some<std::shared_ptr<const Result>>()));
    gives<Explainer>(Explainer(some<std::shared_ptr<const Result>>(), some<FileCopies>()));
    gives<Explanation>(std::as_const(it).explain(some<const ExplanationRequest>()));
    gives<Explanation>(std::as_const(it).explain(some<const ExplanationRequest>(), some<const Progress>()));
}

void use(Prediction& it) {
    holds<Table>(it.table);
    holds<Health>(it.health);
    gives<Prediction>({it.table, it.health});
}

void use(StudyCheck& it) {
    holds<Table>(it.table);
    holds<Health>(it.health);
    holds<Prospect>(it.prospect);
    holds<Offers>(it.offers);
    holds<Study>(it.suggested);
    holds<std::vector<PreparedStep>>(it.steps);
    gives<StudyCheck>({it.table, it.health, it.prospect, it.offers, it.suggested, it.steps});
}

void use(SampleStudy& it) {
    holds<std::string>(it.file);
    holds<Table>(it.table);
    holds<Study>(it.study);
    holds<std::map<std::string, std::string>>(it.sideFiles);
    holds<std::string>(it.name);
    gives<SampleStudy>({it.file, it.table, it.study, it.sideFiles, it.name});
}

void use(Study& it) {
    gives<Study>(Study());
    gives<Study>(Study(some<Settings>(), some<Path>()));
    gives<Study>(Study::ofKind(some<const std::string>()));
    gives<Settings>(std::as_const(it).content());
    gives<Path>(std::as_const(it).folder());
    gives<std::string>(std::as_const(it).kind());
    gives<std::string>(std::as_const(it).title());
    gives<std::uint64_t>(std::as_const(it).seed());
    gives<Value>(std::as_const(it).get(some<std::string_view>()));
    it.set(some<std::string_view>(), some<const Value>());
    gives<Study>(std::as_const(it).movedTo(some<const Path>()));
    gives<Study>(std::as_const(it).withoutFolders());
}

void useRunFunctions() {
    gives<bool>(isProject(some<const Path>()));
    gives<ProjectRun>(
        runAndKeep(some<const Study>(), some<const FileStore>(), some<const Imports>(), some<RunContext>()));
    gives<std::string>(nextRunName(some<const std::vector<ProjectRun>>()));
    gives<EarlierFormat>(EarlierFormat::Keep);
    gives<EarlierFormat>(EarlierFormat::Discard);
    gives<Path>(saveProject(some<const Project>(), some<const ProjectLock>()));
    gives<Path>(
        saveProject(some<const Project>(), some<const ProjectLock>(), some<const Progress>(), some<EarlierFormat>()));
    gives<std::string>(describeKeptFile(some<const Path>()));
    gives<Project>(openProject(some<const Path>()));
    gives<Project>(openProject(some<const Path>(), some<const Progress>()));
    gives<Project>(loadProject(some<const Path>()));
    gives<Project>(loadProject(some<const Path>(), some<const Progress>()));
    gives<bool>(canBeExplained(some<const Result>()));
    gives<std::vector<Path>>(exportCsv(some<const Result>(), some<const Path>()));
    gives<std::vector<Path>>(
        exportCsv(some<const Result>(), some<const Path>(), some<Duration>(), some<const Progress>()));
    gives<Prediction>(predictNewData(some<const Result>(), some<const std::vector<Path>>()));
    gives<Prediction>(predictNewData(some<const Result>(), some<const std::vector<Path>>(), some<const RunContext>()));
    gives<StudyData>(dataOfRun(some<const Result>(), some<const RunContext>()));
    gives<LoadedTable>(loadData(some<const Study>()));
    gives<LoadedTable>(loadData(some<const Study>(), some<const RunContext>()));
    gives<Result>(runStudy(some<const Study>()));
    gives<Result>(runStudy(some<const Study>(), some<const RunContext>()));
    gives<Result>(runStudy(some<const Study>(), some<const LoadedTable>()));
    gives<Result>(runStudy(some<const Study>(), some<const LoadedTable>(), some<const RunContext>()));
    gives<ShardReport>(runShard(some<const Study>(), some<const LoadedTable>(), some<const RunContext>()));
    gives<StudyCheck>(checkStudy(some<const Study>(), some<const LoadedTable>()));
    gives<StudyCheck>(checkStudy(some<const Study>(), some<const LoadedTable>(), some<const Progress>(),
                                 some<const FileCopies>(), some<JoinMemo*>()));
    gives<SampleStudy>(makeSample(some<const std::string>()));
    gives<Path>(writeSample(some<const std::string>(), some<const Path>()));
    gives<Study>(parseStudy(some<std::string_view>()));
    gives<Study>(parseStudy(some<std::string_view>(), some<const Path>()));
    gives<Study>(loadStudy(some<const Path>()));
    gives<Settings>(presetOf(some<const std::string>(), some<std::string_view>()));
    checkSchema(some<const Study>());
    applyPreset(some<Study>(), some<Preset>());
    gives<Study>(withAllModels(some<Study>()));
    gives<Study>(resolved(some<const Study>()));
    gives<Strings>(modelNames(some<const Study>()));
    gives<Strings>(modelAndEnsembleNames(some<const Study>()));
    followEdit(some<Study>(), some<const Study>(), some<const Table>());
    gives<Path>(writeSample(some<const SampleStudy>(), some<const Path>()));
}

} // namespace wayfold::naming::second
