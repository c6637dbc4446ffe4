#include "engine/core/dates.h"
#include "engine/learn/search/searched_model.h"
#include "engine/studies/column_hints.h"
#include "engine/studies/rank_comparison.h"
#include "engine/studies/regression/intervals.h"
#include "engine/studies/regression/regression_fitting.h"
#include "engine/studies/regression/regression_split.h"
#include "engine/studies/search_views.h"
#include "engine/studies/speed/speed_plan.h"
#include "engine/studies/study_edits.h"
#include "engine/studies/study_file.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

const Strings speedMetrics = {"rmse", "mae", "mape"};

constexpr std::array<std::string_view, 3> speedPresets = {
    R"(search = { objectives = ["rmse", "mape"], first_samples = 100, samples_per_round = 200, max_samples = 500, generations = 5 }
models = [{ learner = "ridge", target = "change" }, { learner = "xgboost", target = "change", loss = "pseudo_huber", huber_slope = 3, max_depth = 4 }]
ensembles = [{ name = "recommended", method = "greedy" }])",
    R"(search = { objectives = ["rmse", "mape"], samples_per_round = 144, max_samples = 1152 }
models = [{ learner = "ridge", target = "change" }, { learner = "mlp", target = "change", loss = "pseudo_huber", huber_slope = 3, repeats = 2 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber", huber_slope = 3, subsample = 0.8, colsample = 0.7, min_child_weight = 10 }]
ensembles = [{ method = "stacking" }, { name = "recommended", method = "greedy" }])",
    R"(search = { first_samples = 20, samples_per_round = 36, max_samples = 288, target = "value" }
models = []
ensembles = [])"};

Choice stationBlocks() {
    return {"stations", tr("Stations")};
}

class SpeedRecipe : public Recipe {
public:
    std::string id() const override { return "speed"; }
    std::string label() const override { return tr("Road speeds"); }
    std::string summary() const override {
        return tr("How fast traffic will be in the next minutes, with the lags and the model found for you. Needs "
                  "detector speeds over time.");
    }
    Task task() const override { return Task::Regression; }
    std::string baseline(const Study& /*study*/) const override { return "persistence"; }

    std::vector<Settings> impliedModels(const Study& study) const override {
        const auto search = study.section<SpeedSearch>("search");
        std::vector<Settings> entries;
        for (const std::string& set : study.section<SpeedSpec>("speed").inputs) {
            Settings entry = settingsOf(AutoOptions{
                search.islands, wordsOf(set), entries.size() < search.picks.size() ? search.picks[entries.size()] : 1});
            entry.set("name", "search:" + set);
            entry.set("learner", "auto");
            entries.push_back(entry);
        }
        return entries;
    }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"speed", tr("Detector data"), {}, parametersOf<SpeedSpec>(), Data},
                {"search", tr("Search"), tr("One runs for each set of inputs on the Data step."),
                 parametersOf<SpeedSearch>(), Models},
                {"lags", tr("Lags"), {}, parametersOf<LagOptions>(), Models},
                {"split", tr("Split"), {}, timeSplitParameters(), Models},
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(speedMetrics, {stationBlocks(), dayBlocks()})};
    }

    double suitability(const Table& table) const override {
        if (const SpeedSpec spec = guessSpeedSpec(table); spec.layout == SpeedSpec::Layout::Long)
            return spec.time.empty() ? 0 : 0.88;
        const auto isStation = [](const Column& column) { return column.isNumber() && parseNumber(column.name()); };
        return std::all_of(table.columns().begin(), table.columns().end(), isStation) ? 0.3 : 0;
    }

    void suggest(Study& study, const Table& table) const override {
        study.set("speed", settingsOf(guessSpeedSpec(table)));
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        auto spec = study.section<SpeedSpec>("speed");
        spec.position = data.table.find(spec.position) ? spec.position : "";
        offers.names["stations"] = Detectors::stationsIn(data.table, spec);
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        const auto changed = [&](const char* key) { return study.get(key) != before.get(key); };
        if (changed("speed.station") || changed("speed.layout"))
            for (const char* key : {"speed.target", "speed.leave_out"})
                study.set(key, {});
        // Other searches give other fronts.
        if (study.get("search.picks").isSet() && !changed("search.picks") &&
            (changed("speed") || changed("search") || changed("lags") || changed("split")))
            study.set("search.picks", {});
    }

    Settings preset(Preset preset, const Study& /*study*/) const override {
        return presetOf(id(), speedPresets.at(static_cast<int>(preset)));
    }

    Prospect check(const Study& study, const StudyData& data, Health& health, const Progress& progress) const override {
        const SpeedPlan plan = planSpeedStudy(study, data, health, progress);
        const Detectors& detectors = plan.detectors;
        const std::string last = isoDate(detectors.timeOf(detectors.steps() - 1));
        return {tr("%1 stations in %2 steps of %3 minutes, from %4 to %5. The lags are τ = %6 and m = %7.")
                    .arg(detectors.size(), detectors.steps(), detectors.step / secondsPerMinute,
                         formatDate(detectors.start), formatDate(detectors.timeOf(detectors.steps() - 1)),
                         plan.inputs->lags().delay, plan.inputs->lags().dimension),
                plan.prepared.data.featureNames, last};
    }

    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                  const Progress& progress) const override {
        return predictSpeeds(fitted, known, fresh, health, progress);
    }

    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        const SpeedPlan plan =
            timedPlan(result, [&] { return planSpeedStudy(study, data, result.health, context.progress); });

        const Dataset& rows = plan.prepared.data;

        const std::vector<Contenders> byFold =
            fitWithIntervals(study, plan.lineup, rows, plan.folds, context.part(0.02, 0.95), result);

        const ScoreBook book(rows, plan.folds, byFold, trafficSegments(plan));
        const RegressionRun run(plan.prepared, book, plan.titled(tr("speed")), tr("station"));
        addErrorTables(plan, run, result);
        addSpeedFigures(plan, run, result);
        addSearchViews(result, [&](const std::string& model, int pick) {
            std::vector<int> picks = study.section<SpeedSearch>("search").picks;
            picks.resize(plan.spec.inputs.size(), 1);
            picks[findName(plan.spec.inputs, model.substr(model.find(':') + 1))] = pick;
            return Remedy{{}, "search.picks", Value::listOf(picks)};
        });
        addScatterFigure(run, result);
        addSpeedTexts(plan, book, result);
        addLagFigures(plan, result);
        addRankComparison(
            book, speedMetrics,
            {blockingBy(stationBlocks(), plan.prepared.segments.codes), blockingByDay(plan.prepared.times)}, result);
        addClosingViews(run, result);
    }
};

} // namespace

const Recipe& speedRecipe() {
    static const SpeedRecipe recipe;
    return recipe;
}

} // namespace wayfold
