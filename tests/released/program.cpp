// An outside program, written against c85c533: program FOLDER. It loads a study, runs and exports it, and saves and
// opens a project.
#include "engine/learn/choice/logit_model.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/samples/choice_sample.h"
#include "engine/spatial/layer.h"
#include "engine/studies/csv_export.h"
#include "engine/studies/lineup.h"
#include "engine/studies/prediction.h"
#include "engine/studies/run.h"
#include "engine/studies/study_file.h"
#include "engine/table/table_reader.h"

#include <iostream>

namespace {

using namespace wayfold;

void require(bool holds, const char* what) {
    if (!holds)
        throw std::runtime_error(what);
}

void work(const Path& folder) {
    std::filesystem::remove_all(folder);
    Study study = loadStudy(writeSample(choiceSample(150), folder));
    study.set("models", presetOf("choice", "models = [{ learner = 'mnl' }]")["models"]);
    study.set("ensembles", {});
    require(findRecipe(study.kind()).task() == Task::Choice, "the kind");
    require(Lineup::of(study).models.size() == 2, "the lineup");

    const Result result = runStudy(study);
    const double score = result.score("mnl", "test", "all", "log_likelihood");
    require(score > result.score("observed_shares", "test", "all", "log_likelihood"), "the score");
    exportCsv(result, folder / "out");
    require(readTables({folder / "out" / "scores.csv"}).table.rowCount() > 10, "the export");

    Project project;
    const ProjectRun run = runAndKeep(study, *project.store, {}, {});
    project.studies.push_back({study, run.imports, {run}});
    saveProject(project, ProjectLock(folder / "work.wayfold"));
    const Project opened = loadProject(folder / "work.wayfold");
    const std::shared_ptr<const Result> kept = opened.findRun({}).result;
    require(kept->score("mnl", "test", "all", "log_likelihood") == score, "the stored score");
    require(dynamic_cast<const LogitModel*>(kept->model("mnl").repeats.front().get()) != nullptr, "the stored model");

    const std::vector<Path> files = findFiles(study.get("data.files").texts(), study.folder());
    require(isTextTable(files.front()) && !isLayer(files.front()), "the format");
    require(predictNewData(*kept, files).table.rowCount() == 750, "the predictions");
}

} // namespace

int main(int argc, char** argv) {
    try {
        require(argc == 2, "the folder");
        work(argv[1]);
    } catch (const std::exception& error) {
        std::cerr << "Wrong: " << error.what() << '\n';
        return 1;
    }
}
