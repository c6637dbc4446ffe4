#include "engine/core/dates.h"
#include "engine/explain/explain_run.h"
#include "engine/fitting/stages.h"
#include "engine/forecast/intervals.h"
#include "engine/forecast/time_views.h"
#include "engine/kinds/delay/input_labels.h"
#include "engine/kinds/delay/kind.h"
#include "engine/kinds/delay/views.h"
#include "engine/kinds/delay/views/delay_brief.h"
#include "engine/kinds/delay/views/time_distance.h"
#include "engine/regression/input_labels.h"
#include "engine/surroundings/calendar.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/search_views.h"

namespace wayfold {
namespace {

std::vector<Blocking> blockingsOf(const ScoreBook& book, const RegressionData& prepared) {
    std::vector<int> months;
    for (const double time : prepared.groupTimes)
        months.push_back(12 * civilTime(time).year + civilTime(time).month);
    return {blockingByStretch(book, prepared.groupTimes), blockingBy(legBlocks(), prepared.segments.codes),
            blockingBy(monthBlocks(), months)};
}

/// Each leg, and the trains that leave five minutes late or more.
std::vector<Segment> delaySegments(const DelayPlan& plan) {
    constexpr double lateMinutes = 5;
    const Dataset& data = plan.prepared.data;
    std::vector<Segment> segments = segmentsOf(plan.prepared.segments);
    if (plan.legs)
        segments.push_back({"late", rowsWhere(data.rows(), [&](int row) {
                                return data.features(row, data.baseline) >= lateMinutes;
                            })});
    addHolidaySegment(plan.holidays, plan.prepared, segments);
    return segments;
}

/// The last day of the data is often a part of one.
double lastFullDay(const DelayPlan& plan) {
    const double last = std::ranges::max(plan.prepared.groupTimes);
    const auto legsOn = [&](double time) {
        const auto isThatDay = [&](double own) {
            return std::floor(own / secondsPerDay) == std::floor(time / secondsPerDay);
        };
        return std::ranges::count_if(plan.prepared.groupTimes, isThatDay);
    };
    return 2 * legsOn(last) > legsOn(last - secondsPerDay) ? last : last - secondsPerDay;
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
    if (result.study.get("ranking.metric").text() == "exact_minute")
        columns.insert(columns.end() - 1, {"exact_minute"});
    result.tables.push_back(leaderboard(book, result.models, "mae", columns,
                                        tr("On the %1 rows. MAE is the mean absolute error, and RMSE weighs large "
                                           "errors more. Coverage is the share of actual "
                                           "values inside the prediction intervals.")
                                            .arg(sampleLabel(book.judgedOn()))));
}

class PlannedDelays : public PlannedRun {
public:
    explicit PlannedDelays(DelayPlan plan) : plan_(std::move(plan)) {}

    Prospect prospect() const override {
        const Dataset& rows = plan_.prepared.data;
        if (!plan_.legs)
            return {tr("%1 usable rows with %2 inputs.").arg(rows.rows(), rows.features.cols()), rows.featureNames};
        const std::vector<Journey>& journeys = plan_.legs->timetable.journeys;
        return {tr("%1 usable legs of %2 journeys, from %3 to %4.")
                    .arg(rows.rows(), plan_.journeyCount(), formatDate(journeys.front().start),
                         formatDate(journeys.back().start)),
                rows.featureNames, isoDate(journeys.back().start), inputLabels()};
    }

    std::optional<FitPlan> fits() const override {
        return FitPlan{plan_.lineup, plan_.prepared.data, plan_.folds, 0.93, "mae"};
    }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        const ScoreBook book =
            scoreWithIntervals(study, plan_.prepared, *fits(), byFold, delaySegments(plan_), context);
        endStage("intervals", context, result);
        RegressionRun run(plan_.prepared, book, plan_.legs ? tr("arrival delay (min)") : plan_.spec.target,
                          plan_.legs ? tr("leg") : plan_.spec.columns.place);
        run.recommendBy("mae", result);
        if (plan_.legs)
            run.eventful = {"late", tr("late trains")};
        addFactsAndLeaderboard(plan_, book, result);
        announceAnswer(context, result, [&](Result& early) { addTexts(run, early); });
        addRankComparison(book, delayRankMetrics, blockingsOf(book, plan_.prepared), result);

        addSearchViews(result);
        addErrorFigures(run, result);
        addImportance(run, context.part(0.95, 0.99), result);
        if (plan_.legs) {
            addRunningTrains(plan_, run, context.part(0.99, 0.99), result);
            if (plan_.spec.isOfNextCall())
                addJourneyFigure(plan_, run, context.progress, result);
            addLegTable(plan_, run, result);
            addPunctualityFigures(plan_, result);
            result.figures.push_back(timeDistanceDiagram(plan_.legs->timetable, lastFullDay(plan_)));
        }
        addCalendarViews(run, "mae", result);
        addClosingViews(run, result);
        if (plan_.legs)
            addLateChanceViews(plan_, run, result);
        addTexts(run, result);
        addExplanations({book, run.target, plan_.prepared.segments, plan_.legs ? tr("Leg") : run.segment},
                        context.part(0.99, 1), result);
    }

private:
    void addTexts(const RegressionRun& run, Result& result) const {
        addDelayTexts(plan_, run, result);
        addDelayBrief(plan_, run, result);
        result.labels = inputLabels();
    }

    std::vector<Choice> inputLabels() const {
        return withSharedLabels(plan_.legs ? delayInputLabels() : std::vector<Choice>(),
                                plan_.prepared.data.featureNames);
    }

    DelayPlan plan_;
};

std::unique_ptr<PlannedRun> planDelays(const Study& study, const StudyData& data, Health& health,
                                       const Progress& progress) {
    DelayPlan plan = planDelayStudy(study, data, health, progress);
    if (!hasErrors(health) && plan.prepared.data.features.cols() == 0)
        throw InputError(tr("The study has no inputs. Choose the columns that models should learn from."),
                         "delay.inputs");
    return std::make_unique<PlannedDelays>(std::move(plan));
}

} // namespace

Analysis delayAnalysis() {
    return {planDelays, predictDelays};
}

} // namespace wayfold
