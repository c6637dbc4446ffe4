#include "engine/core/dates.h"
#include "engine/explain/explain_run.h"
#include "engine/fitting/stages.h"
#include "engine/forecast/intervals.h"
#include "engine/forecast/time_views.h"
#include "engine/kinds/speed/kind.h"
#include "engine/kinds/speed/views.h"
#include "engine/regression/input_labels.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/search_views.h"

namespace wayfold {
namespace {

class PlannedSpeeds : public PlannedRun {
public:
    explicit PlannedSpeeds(SpeedPlan plan) : plan_(std::move(plan)) {}

    Prospect prospect() const override {
        const Detectors& detectors = plan_.detectors;
        const std::string last = isoDate(detectors.timeOf(detectors.steps() - 1));
        if (plan_.ahead)
            return {tr("%1 stations in %2 steps.").arg(detectors.size(), detectors.steps()) + " " +
                        plan_.ahead->describe(),
                    plan_.ahead->data.featureNames, last, plan_.ahead->inputLabels};
        return {tr("%1 stations in %2 steps of %3 minutes, from %4 to %5. The lags are τ = %6 and m = %7.")
                    .arg(detectors.size(), detectors.steps(), detectors.step / secondsPerMinute,
                         formatDate(detectors.start), formatDate(detectors.timeOf(detectors.steps() - 1)),
                         plan_.inputs->lags().delay, plan_.inputs->lags().dimension),
                plan_.prepared.data.featureNames, last, inputLabels()};
    }

    std::optional<FitPlan> fits() const override {
        if (plan_.ahead)
            return plan_.ahead->fits();
        return FitPlan{plan_.lineup, plan_.prepared.data, plan_.folds, 0.95, "rmse"};
    }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        if (plan_.ahead) {
            addSpeedsAhead(plan_, byFold, context.part(fits()->progressAfter, 1), result);
            return;
        }
        const ScoreBook book =
            scoreWithIntervals(study, plan_.prepared, *fits(), byFold, trafficSegments(plan_), context);
        endStage("intervals", context, result);
        RegressionRun run(plan_.prepared, book, plan_.titled(tr("speed")), tr("station"));
        run.recommendBy("rmse", result);
        run.eventful = {"congested", tr("congested")};
        addErrorTables(plan_, run, result);
        addSpeedFigures(plan_, run, result);
        addTypicalDay(plan_, result);
        addDetectorMap(plan_, run, result);
        addSpeedOutlook(plan_, run, context.progress.part(0.95, 0.97), result);
        addHorizonViews(run, "rmse", result);
        addCalendarViews(run, "rmse", result);
        addSearchViews(result, [&](const std::string& model, int pick) {
            std::vector<int> picks = study.section<SpeedSearch>("search").picks;
            picks.resize(plan_.spec.inputs.size(), 1);
            picks[findName(plan_.spec.inputs, model.substr(model.find(':') + 1))] = pick;
            return Remedy{{}, "search.picks", Value::listOf(picks)};
        });
        addScatterFigure(run, result);
        addSpeedTexts(plan_, book, result);
        result.labels = inputLabels();
        announceAnswer(context, result);
        addLagFigures(plan_, result);
        addRankComparison(book, speedRankMetrics,
                          {blockingByStretch(book, plan_.prepared.times),
                           blockingBy(stationBlocks(), plan_.prepared.segments.codes),
                           blockingByDay(plan_.prepared.times)},
                          result);
        addClosingViews(run, result);
        addExplanations({book, run.target, plan_.prepared.segments, tr("Station")}, context.part(0.97, 1), result);
    }

private:
    std::vector<Choice> inputLabels() const {
        return withSharedLabels(plan_.prepared.inputLabels, plan_.prepared.data.featureNames);
    }

    SpeedPlan plan_;
};

std::unique_ptr<PlannedRun> planSpeeds(const Study& study, const StudyData& data, Health& health,
                                       const Progress& progress) {
    return std::make_unique<PlannedSpeeds>(planSpeedStudy(study, data, health, progress));
}

} // namespace

Analysis speedAnalysis() {
    return {planSpeeds, predictSpeeds};
}

} // namespace wayfold
