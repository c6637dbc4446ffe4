#include "engine/core/dates.h"
#include "engine/prepare/stop_layouts.h"
#include "engine/studies/delay/delay_guess.h"
#include "engine/studies/delay/delay_plan.h"
#include "engine/studies/delay/delay_presets.h"
#include "engine/studies/rank_comparison.h"
#include "engine/studies/regression/intervals.h"
#include "engine/studies/regression/regression_fitting.h"
#include "engine/studies/search_views.h"

namespace wayfold {
namespace {

const Strings rankedMetrics = {"mae", "rmse", "r2", "within_minute"};

Choice legBlocks() {
    return {"legs", tr("Legs")};
}

Choice monthBlocks() {
    return {"months", tr("Months")};
}

bool hasBaselineColumn(const Study& study) {
    return folded(study.get("delay.layout").text()) != "table" || study.get("delay.baseline").isSet();
}

std::vector<Blocking> blockingsOf(const RegressionData& prepared) {
    std::vector<int> months;
    for (const double time : prepared.groupTimes)
        months.push_back(12 * civilTime(time).year + civilTime(time).month);
    return {blockingBy(legBlocks(), prepared.segments.codes), blockingBy(monthBlocks(), months)};
}

void addFactsAndLeaderboard(const DelayPlan& plan, const ScoreBook& book, Result& result) {
    const auto rows = static_cast<double>(plan.prepared.data.rows());

    if (plan.legs) {
        result.facts.push_back({"legs", tr("Legs used"), rows});
        result.facts.push_back({"journeys", tr("Journeys used"), static_cast<double>(plan.journeyCount())});
    }
    addSplitFacts(plan.folds.front().split, result);
    std::vector<LeaderboardColumn> columns = {{"mae"}, {"rmse"}, {"r2"}, {"coverage"}};
    if (plan.legs)
        columns.insert(columns.end() - 1, {"within_minute"});
    result.tables.push_back(leaderboard(book, result.models, "mae", columns,
                                        tr("On the %1 rows. MAE is the mean absolute error, and RMSE weighs large "
                                           "errors more. Coverage is the share of actual "
                                           "values inside the prediction intervals.")
                                            .arg(sampleLabel(book.judgedOn()))));
}

class DelayRecipe : public Recipe {
public:
    std::string id() const override { return "delay"; }
    std::string label() const override { return tr("Train delays"); }
    std::string summary() const override {
        return tr(
            "How late a train will be at its next station, and which methods really differ. Needs running records: "
            "Darwin, HSP or any table of stops.");
    }
    Task task() const override { return Task::Regression; }
    std::string baseline(const Study& study) const override {
        return hasBaselineColumn(study) ? "persistence" : "mean";
    }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"delay", tr("Running data"), {}, parametersOf<DelaySpec>(), Data},
                {"split", tr("Split"), {}, parametersOf<RegressionSplit>(), Models},
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(rankedMetrics, {legBlocks(), monthBlocks(), {"repeats", tr("Repeats")}})};
    }

    double suitability(const Table& table) const override {
        return recognisedLayout(table) != DelayLayout::Detect ? 1 : isComplete(guessStopColumns(table)) ? 0.9 : 0.2;
    }

    void suggest(Study& study, const Table& table) const override {
        const DelaySpec spec = guessDelaySpec(table);
        study.set("delay", settingsOf(spec));
        if (spec.layout != DelayLayout::Table)
            study.set("split.by", "time");
    }

    void suggestJoins(Study& study, const StudyData& data) const override { guessDelayJoins(study, data); }

    void followEdit(Study& study, const Study& before, const Table& table) const override {
        const auto spec = study.section<DelaySpec>("delay");
        if (spec.layout == DelayLayout::Stops && study.get("delay.layout") != before.get("delay.layout") &&
            !isComplete(spec.columns)) {
            const Settings guessed = settingsOf(guessStopColumns(table));
            for (const std::string& key : guessed.keys())
                study.set("delay." + key, guessed[key]);
        }
        if (study.section<RegressionSplit>("split").by != RegressionSplit::By::Time &&
            study.get("split.by") != before.get("split.by"))
            for (const char* key : {"split.validation_from", "split.test_from"})
                study.set(key, {});
        if (baseline(study) == baseline(before))
            return;
        std::vector<Value> models = study.get("models").items();
        std::erase_if(models, [&](const Value& model) { return model["learner"].text() == baseline(before); });
        study.set("models", Value::list(models));
        if (!hasBaselineColumn(study))
            editEach(study, "models", "target", [](const Value& /*change*/) { return Value(); });
    }

    Settings preset(Preset preset, const Study& study) const override {
        return delayPreset(preset, study, hasBaselineColumn(study));
    }

    Prospect check(const Study& study, const StudyData& data, Health& health, const Progress& progress) const override {
        const DelayPlan plan = planDelayStudy(study, data, health, progress);
        const Dataset& rows = plan.prepared.data;
        if (!plan.legs)
            return {tr("%1 usable rows with %2 inputs.").arg(rows.rows(), rows.features.cols()), rows.featureNames};
        const std::vector<Journey>& journeys = plan.legs->timetable.journeys;
        return {tr("%1 usable legs of %2 journeys, from %3 to %4.")
                    .arg(rows.rows(), plan.journeyCount(), formatDate(journeys.front().start),
                         formatDate(journeys.back().start)),
                rows.featureNames, isoDate(journeys.back().start)};
    }

    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                  const Progress& progress) const override {
        return predictDelays(fitted, known, fresh, health, progress);
    }

    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        const DelayPlan plan =
            timedPlan(result, [&] { return planDelayStudy(study, data, result.health, context.progress); });

        const Dataset& rows = plan.prepared.data;

        const std::vector<Contenders> byFold =
            fitWithIntervals(study, plan.lineup, rows, plan.folds, context.part(0.02, 0.93), result);
        context.progress.report(tr("Scoring"), 0.93);
        const ScoreBook book(rows, plan.folds, byFold, segmentsOf(plan.prepared.segments));
        const RegressionRun run(plan.prepared, book, plan.legs ? tr("arrival delay (min)") : plan.spec.target,
                                plan.legs ? tr("leg") : plan.spec.columns.place);
        addFactsAndLeaderboard(plan, book, result);
        addRankComparison(book, rankedMetrics, blockingsOf(plan.prepared), result);

        addSearchViews(result);
        addErrorFigures(run, result);
        addImportance(run, context.part(0.95, 0.99), result);
        if (plan.legs) {
            addJourneyFigure(plan, run, context.progress, result);
            addLegTable(plan, run, result);
        }
        addClosingViews(run, result);
        addDelayTexts(plan, run, result);
    }
};

} // namespace

const Recipe& delayRecipe() {
    static const DelayRecipe recipe;
    return recipe;
}

} // namespace wayfold
