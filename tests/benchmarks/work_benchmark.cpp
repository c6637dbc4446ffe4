// Wayfold's side of compare.py: work_benchmark WORK REFERENCE THREADS FOLDER prints the seconds and the score.
#include "engine/core/memory.h"
#include "engine/evaluate/metrics.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/registry.h"
#include "engine/run/export.h"
#include "engine/run/run.h"
#include "tests/benchmarks/peer_inputs.h"
#include "tests/benchmarks/planned_studies.h"

#include <functional>
#include <iostream>
#include <map>
#include <memory>

namespace {

using namespace wayfold;
using namespace wayfold::test;

struct Measure {
    double seconds = infinity;
    double score = missing;
};

/// The best of `tries`. `work` returns the score.
Measure timed(const std::function<double()>& work, int tries = 1) {
    Measure best;
    for (int i = 0; i < tries; ++i) {
        const Stopwatch stopwatch;
        best.score = work();
        best.seconds = std::min(best.seconds, stopwatch.elapsed().seconds);
    }
    return best;
}

constexpr int shortTries = 5;

class Works {
public:
    Works(Path reference, int threads, Path folder)
        : reference_(std::move(reference)), folder_(std::move(folder)), context_{JobPool(threads)} {}

    Measure networks() const {
        return choices("models = [{ learner = 'mnl' }, { learner = 'mlp', repeats = 20 }]\n"
                       "ensembles = [{ method = 'distance_gate', repeats = 20, keep = 0.2 }]");
    }

    Measure boosting() const { return choices("models = [" + paperBoosting(6) + "]\nensembles = []"); }
    Measure logit() const { return estimation("{ learner = 'mnl' }"); }
    Measure nested() const { return estimation("{ learner = 'nested_logit', nests = { motor = ['pt', 'drive'] } }"); }

    Measure plain() const { return logitOf("swissmetro-family", "mnl"); }
    Measure crossNested() const { return logitOf("swissmetro-family", "cross-nested"); }
    Measure swissmetro() const { return logitOf("swissmetro-family", "mixed"); }
    Measure electricity() const { return logitOf("electricity", "mixed"); }
    Measure tenfoldPersons() const { return logitOf("electricity", "mixed", 10); }

    /// All starts and the errors, on every fourth trip. The score is the log-likelihood per trip.
    Measure dft() const {
        const Dataset band = bandOf(plannedChoices(referenceStudy(reference_, "lpmc-paper"))).data;
        const TrainingSet set = TrainingSet::of(band, rowsWhere(band.rows(), [](int row) { return row % 4 == 0; }), {});
        const FitContext context{.threads = context_.pool.threads()};
        return timed([&] {
            const auto model = findLearner(Task::Choice, "dft").fit(set, {}, context);
            return model->summary().likelihood.atEstimate / static_cast<double>(set.data.rows());
        });
    }

    Measure reading() const {
        const Study study = referenceStudy(reference_, "norwich-paper");
        return timed([&] { return plannedLegs(study, context_).prepared.data.target.mean(); }, shortTries);
    }

    Measure forest() const {
        const DelayPlan plan = plannedLegs(
            referenceStudy(reference_, "norwich-paper", "models = [{ learner = 'random_forest' }]\nensembles = []"),
            context_);
        return fitted(plan.lineup, plan.prepared.data, plan.folds.front(), "r2");
    }

    /// Both sides take 30 epochs, so that chance in early stopping does not decide the time.
    Measure graph() const {
        const ZonePlan plan = plannedZones(referenceStudy(
            reference_, "manhattan",
            "models = [{ learner = 'gcn_lstm', repeats = 2, max_epochs = 30, patience = 30 }]\nensembles = []"));
        return fitted(plan.lineup, plan.scales.front().prepared.data, plan.scales.front().folds.front(), "wape");
    }

    Measure selection() const {
        const SharePlan plan = plannedMarket(referenceStudy(reference_, "cars"));
        return timed(
            [&] {
                const Contenders all = fitLineup(plan.lineup, plan.data, plan.folds, 1, context_).front();
                return valueOf(score(plan.data, all.at(2).predictions, rowsOf(plan.folds.front().split, Sample::Test)),
                               "share_rmse:brand");
            },
            shortTries);
    }

    Measure norwich() const { return whole(referenceStudy(reference_, "norwich-paper"), "msm1", "r2"); }

    Measure lpmc() const {
        return whole(referenceStudy(reference_, "lpmc-paper",
                                    "models = [{ learner = 'mnl' }, { learner = 'mlp', repeats = 100 }, " +
                                        paperBoosting(100) + "]"),
                     "gate", "mean_log_likelihood");
    }

private:
    static std::string paperBoosting(int repeats) {
        return "{ learner = 'xgboost', max_depth = 4, subsample = 0.8, colsample = 0.8, l1 = 10, l2 = 1, "
               "max_delta_step = 1, repeats = " +
               std::to_string(repeats) + " }";
    }

    static TrainingSet bandOf(const ChoicePlan& plan) {
        Rows rows = plan.fold.modelRows;
        std::erase_if(rows, [&](int row) { return plan.fold.split[row] == Sample::Test; });
        return TrainingSet::of(plan.data(), rows, {});
    }

    /// Scores the last ensemble, or else the first model. Only the baseline is left out.
    Measure fitted(Lineup lineup, const Dataset& data, const Fold& fold, const std::string& metric) const {
        std::erase_if(lineup.models, [](const ModelEntry& entry) { return entry.learner->isBaseline; });
        return timed([&] {
            const Contenders all = std::move(fitLineup(lineup, data, {fold}, 1, context_).front());
            return valueOf(score(data, all.back().predictions, rowsOf(fold.split, Sample::Test)), metric);
        });
    }

    Measure choices(const std::string& lineup) const {
        const ChoicePlan plan = plannedChoices(referenceStudy(reference_, "lpmc-paper", lineup));
        return fitted(plan.lineup, plan.data(), plan.fold, "mean_log_likelihood");
    }

    /// With standard errors. The score is that of the test rows.
    Measure estimation(const std::string& entry) const {
        const ChoicePlan plan =
            plannedChoices(referenceStudy(reference_, "lpmc-paper", "models = [" + entry + "]\nensembles = []"));
        const TrainingSet set = bandOf(plan);
        const ModelEntry& model = plan.lineup.models.front();
        std::unique_ptr<Model> estimated;
        Measure measure = timed(
            [&] {
                estimated = model.learner->fit(set, model.settings, {.threads = context_.pool.threads()});
                return 0;
            },
            shortTries);
        measure.score = valueOf(
            score(plan.data(), estimated->predict(plan.data(), Progress()), rowsOf(plan.fold.split, Sample::Test)),
            "mean_log_likelihood");
        return measure;
    }

    /// A model of a study with its errors, on `copies` of every person.
    Measure logitOf(const std::string& study, const std::string& name, int copies = 1) const {
        const ChoicePlan plan = plannedChoices(referenceStudy(reference_, "choice/" + study));
        const auto rows = static_cast<int>(plan.data().rows());
        Rows picked = allRows(Index{rows} * copies);
        for (int& row : picked)
            row %= rows;
        TrainingSet set = TrainingSet::of(plan.data(), picked, {});
        for (int row = rows; row < set.data.rows(); ++row)
            set.data.groups[row] += row / rows * rows;
        const ModelEntry& model = *std::ranges::find(plan.lineup.models, name, &ModelEntry::name);
        const FitContext context{.threads = context_.pool.threads()};
        return timed([&] { return model.learner->fit(set, model.settings, context)->summary().likelihood.atEstimate; },
                     shortTries);
    }

    /// From the raw files to the CSV files.
    Measure whole(const Study& study, const std::string& model, const std::string& metric) const {
        return timed([&] {
            const Result result = runStudy(study, context_);
            makeFolder(folder_ / "out");
            exportCsv(result, folder_ / "out");
            return result.score(model, "test", "all", metric);
        });
    }

    Path reference_;
    Path folder_;
    RunContext context_;
};

} // namespace

int main(int argc, char** argv) try {
    keepFreedMemory();
    const Strings arguments(argv + 1, argv + argc);
    if (arguments.at(0) == "inputs") {
        writePeerInputs(arguments.at(1), arguments.at(3));
        return 0;
    }
    const std::map<std::string, Measure (Works::*)() const> known = {{"networks", &Works::networks},
                                                                     {"logit", &Works::logit},
                                                                     {"nested", &Works::nested},
                                                                     {"dft", &Works::dft},
                                                                     {"reading", &Works::reading},
                                                                     {"forest", &Works::forest},
                                                                     {"norwich", &Works::norwich},
                                                                     {"lpmc", &Works::lpmc},
                                                                     {"boosting", &Works::boosting},
                                                                     {"graph", &Works::graph},
                                                                     {"selection", &Works::selection},
                                                                     {"swissmetro", &Works::swissmetro},
                                                                     {"electricity", &Works::electricity},
                                                                     {"tenfold_persons", &Works::tenfoldPersons},
                                                                     {"plain", &Works::plain},
                                                                     {"cross_nested", &Works::crossNested}};
    const Works works(arguments.at(1), std::stoi(arguments.at(2)), arguments.at(3));
    const Measure measure = (works.*known.at(arguments.at(0)))();
    std::cout << measure.seconds << ' ' << exactNumber(measure.score) << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << "\nRun this through tests/benchmarks/compare.py.\n";
    return 1;
}
