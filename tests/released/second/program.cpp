// An outside program, written against c2b6374: program FOLDER. It runs forecasts, reads and explains their results,
// keeps them in a project, and fits learners by themselves.
#include "tests/released/second/program.h"

#include "engine/learn/model.h"
#include "engine/project/project.h"
#include "engine/project/project_lock.h"
#include "engine/result/map.h"
#include "engine/run/explainer.h"
#include "engine/run/export.h"
#include "engine/run/prediction.h"
#include "engine/run/samples.h"
#include "engine/run/studies.h"

#include <algorithm>
#include <iostream>

namespace outside {
namespace {

using namespace wayfold;

Study sampleWith(const std::string& kind, const Path& folder, std::string_view toml) {
    Study study = loadStudy(writeSample(kind, folder));
    const Settings keys = presetOf(kind, toml);
    for (const std::string& key : keys.keys())
        study.set(key, keys[key]);
    checkSchema(study);
    return study;
}

const Figure& figureOf(const Result& result, const std::string& id) {
    const auto found = std::ranges::find(result.figures, id, &Figure::id);
    require(found != result.figures.end(), "the figure " + id);
    return *found;
}

void readFits(const Result& result, int longer) {
    const FittedEntry& ridge = result.model("ridge");
    require(ridge.method == "ridge" && !ridge.failed() && !ridge.inputs.empty(), "the fitted ridge");
    require(ridge.longerHorizons.size() == 1 && ridge.longerHorizons.front().steps == longer, "its longer horizon");
    const FittedEntry far = ridge.atHorizon(longer);
    require(far.longerHorizons.empty() && far.repeats == ridge.longerHorizons.front().repeats, "its longer fit");
    require(ridge.atHorizon(1).repeats == ridge.repeats && far.repeats != ridge.repeats, "its shortest fit");
    require(far.repeats.front()->obstacle().empty(), "the state of the longer fit");
    const FittedEntry average = result.model("average").atHorizon(longer);
    require(average.combiner != nullptr && average.members == Strings{"ridge", "scaled_profile"}, "the ensemble");
    require(result.baseline().isBaseline, "the baseline");
    require(result.score("ridge", "test", "horizon:1", "mae") <
                result.score("ridge", "test", "horizon:" + std::to_string(longer), "mae"),
            "the scores by horizon");
}

void readViews(const Result& result) {
    require(result.tables.front().id == "leaderboard" && result.tables.front().isShown(), "the leaderboard");
    require(result.table("forecast").table.numbers("high").front() > 0, "the forecast");
    require(!result.verdict.empty() && !result.method.empty() && !result.recommended.empty(), "the texts");
    for (const Finding& finding : result.findings)
        require(!finding.text.empty() && finding.text.find("%1") == std::string::npos, "the text of a finding");
    const Figure& outlook = figureOf(result, "outlook");
    require(outlook.variantAt(outlook.choicesOf(0)) == 0, "the variants");
    require(!outlook.variant().panels.front().series.front().y.empty(), "the outlook");
    require(figureOf(result, "horizons").toTable().rowCount() > 0, "the figure of horizons");
}

void readMap(const Map& map) {
    require(map.size() == 64 && map.names.front() == "Zone 1" && map.links.pairCount() > 100, "the zones");
    require(map.hasFuture() && std::ssize(map.times) == map.knownTimes + 5, "the times of the map");
    require(map.attributes.table.rowCount() == 64 && map.attributesOf({0, 1}).table.rowCount() > 0, "the attributes");
    require(!map.seriesOf({0}).panels.empty() && !map.heatmapOf({0}).panels.empty(), "the figures of a zone");
    const MapLayer& clusters = map.layerAt(map.positionOf(Map::clusterKey), map.firstClustering);
    require(map.clusterings[map.firstClustering].cards.size() == clusters.classes.size(), "the clusters");
}

/// The run is read as it ends, and again from its project.
std::shared_ptr<const Result> runAndReopen(const Study& study, const Path& folder, int longer) {
    require(checkStudy(study, loadData(study)).table.rowCount() > 0, "the check");
    Project project;
    const ProjectRun run = runAndKeep(study, *project.store, {}, {.pool = JobPool(1)});
    readFits(*run.result, longer);
    readViews(*run.result);
    project.studies.push_back({study, run.imports, {run}});
    saveProject(project, ProjectLock(folder / "work.wayfold"));

    const Project opened = openProject(folder / "work.wayfold");
    require(opened.findRun({}).outline()->verdict == run.result->verdict, "the outline");
    std::shared_ptr<const Result> kept = opened.findRun({}).openResult();
    readFits(*kept, longer);
    readViews(*kept);
    require(kept->verdict == run.result->verdict && kept->warnings() == run.result->warnings(), "the stored texts");

    const FileCopies copies = opened.store->copiesOf(opened.findRun({}).imports);
    const Numbers recorded = kept->table("predictions").table.numbers("ridge");
    require(canBeExplained(*kept), "the run can be explained");
    const Explanation why = Explainer(kept, copies).explain({static_cast<int>(recorded.size()) - 1, "ridge"});
    require(near(why.prediction, recorded.back(), 1e-6) && !why.contributions.empty(), "the explanation");
    const Prediction again = predictNewData(*kept, {folder / study.get("data.files.0").text()}, {.copies = copies});
    require(std::ranges::any_of(again.table.numbers("ridge"),
                                [&](double value) { return near(value, recorded.back(), 1e-6); }),
            "the prediction");
    return kept;
}

constexpr std::string_view lineup = R"(
    models = [{ learner = "ridge" }, { learner = "scaled_profile" }]
    ensembles = [{ method = "average" }])";

void forecastZones(const Path& folder) {
    Study study = sampleWith("zones", folder, lineup);
    study.set("demand.step", "3h");
    study.set("demand.horizon", Value::list({1, 4}));
    study.set("demand.forecast_steps", 5);
    study.set("residuals.features", "raw");
    const std::shared_ptr<const Result> result = runAndReopen(study, folder, 4);
    readMap(*result->map);
    exportOwnResult(*result, folder / "out");
    require(loadStudy(folder / "out" / "study.toml").get("demand.follow_level").flag(), "the exported study");
}

void forecastSpeeds(const Path& folder) {
    Study study = sampleWith("speed", folder, lineup);
    study.set("speed.inputs", Value::list());
    study.set("speed.horizon", Value::list({1, 3}));
    saveStudy(study, folder / "own.toml");
    require(findName(modelAndEnsembleNames(resolved(study)), "average") >= 0, "the names of the models");
    runAndReopen(loadStudy(folder / "own.toml"), folder, 3);
}

} // namespace
} // namespace outside

int main(int argc, char** argv) {
    try {
        outside::require(argc == 2, "the folder");
        const wayfold::Path folder = argv[1];
        std::filesystem::remove_all(folder);
        outside::fitLearners();
        outside::forecastZones(folder / "zones");
        outside::forecastSpeeds(folder / "speed");
    } catch (const std::exception& error) {
        std::cerr << "Wrong: " << error.what() << '\n';
        return 1;
    }
}
