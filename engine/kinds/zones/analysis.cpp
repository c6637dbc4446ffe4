#include "engine/core/dates.h"
#include "engine/explain/explain_run.h"
#include "engine/fitting/stages.h"
#include "engine/forecast/hierarchy.h"
#include "engine/forecast/intervals.h"
#include "engine/forecast/time_views.h"
#include "engine/kinds/zones/kind.h"
#include "engine/kinds/zones/views.h"
#include "engine/kinds/zones/views/demand_brief.h"
#include "engine/regression/error_map.h"
#include "engine/regression/input_labels.h"
#include "engine/surroundings/calendar.h"
#include "engine/views/rank_comparison.h"
#include "engine/views/recommendation.h"
#include "engine/views/search_views.h"

namespace wayfold {
namespace {

/// Each zone, and the zones that have a trip in the test period.
std::vector<Segment> zoneSegments(const ZoneScale& scale) {
    const Dataset& data = scale.prepared.data;
    std::vector<bool> hasTrips(scale.history->zones());
    for (const int row : rowsOf(scale.folds.front().split, Sample::Test))
        if (data.target[row] != 0)
            hasTrips[data.series.zones[row]] = true;
    std::vector<Segment> segments = segmentsOf(scale.prepared.segments);
    segments.push_back(
        {"with_trips", rowsWhere(data.rows(), [&](int row) { return hasTrips[data.series.zones[row]]; })});
    addHorizonSegments(data, segments);
    addHolidaySegment(scale.history->holidays, scale.prepared, segments);
    return segments;
}

void addFacts(const ZonePlan& plan, Result& result) {
    const auto add = [&](const char* id, const std::string& label, auto value) {
        result.facts.push_back({id, label, static_cast<double>(value)});
    };
    add("zones", tr("Zones"), plan.zones.size());
    add("trips", plan.spec.hasFlows() ? tr("Trips between zones") : tr("Trips"), plan.trips());
    add("neighbour_pairs", tr("Pairs of neighbours"), plan.zones.graph.pairCount());
    add("islands", tr("Zones without neighbours"), plan.zones.graph.islands().size());
    add("steps", tr("Steps"), plan.history().steps());
    if (plan.isTimed() && !plan.ahead)
        addSplitFacts(plan.scales.front().folds.front().split, result);
}

void publish(const ZonePlan& plan, Map map, Result& result) {
    result.tables.insert(result.tables.begin() + (plan.isTimed() ? 1 : 0), map.attributes);
    if (plan.zones.shapes.empty())
        return;
    addAttributes(plan, map);
    result.map = std::make_shared<const Map>(std::move(map));
}

/// `fitted` is how much of the run is done.
void addForecasts(const ZonePlan& plan, const ScoreBook& book, double fitted, const RunContext& context, Map& map,
                  Result& result) {
    const ZoneScale& scale = plan.scales.front();
    RegressionRun run(scale.prepared, book, tr("trips"), tr("zone"));
    run.recommendBy("wape", result);
    run.models = leadingWith(run.models, plan.residuals.model);
    run.eventful = {"with_trips", tr("zones with trips")};
    result.tables.push_back(leaderboard(
        book, result.models, "mae", {{"wape"}, {"mae"}, {"rmse"}, {"mape"}, {"coverage"}},
        tr("On the %1 steps. WAPE is the summed absolute error over the summed demand. MAPE is over the %2 counts that "
           "are not zero.")
            .arg(sampleLabel(book.judgedOn()), book.mean(run.models.front(), book.judgedOn(), "all", "n_nonzero"))));

    const ZoneForecasts forecasts(plan, run, run.models.front(), context.progress.part(fitted, fitted), result.study,
                                  context.pool);
    endStage("outlook", context, result);
    addForecastViews(plan, forecasts, map, result);
    const Contender& model = book.contender(forecasts.model);
    addOutlookViews(plan, model, forecasts, map, result);
    addDemandBrief(plan, forecasts.outlook, result);
    announceAnswer(context, result, [&](Result& early) {
        addZoneTexts(plan, book, forecasts.model, early);
        addLedger(plan.ledger, early);
    });
    addErrorsOfEachModel(run, "wape", scale.prepared.segments.levels, map);
    if (plan.spec.addUp)
        addReconciliation(
            {plan.scales, plan.lineup, model, forecasts.outlook, result.study, context.part(fitted, fitted)},
            book.judgedOn(), result);
    addHorizonViews(run, "wape", result);
    addCalendarViews(run, "wape", result);

    addRankComparison(book, zoneRankMetrics,
                      {blockingByStretch(book, scale.prepared.times), blockingByZone(plan, book.data()),
                       blockingByDay(scale.prepared.times)},
                      result);
    const double clustered = fitted + 0.15;
    endStage("figures", context, result);
    if (plan.history().months == 0) // Clusters are told by their hours and weekdays.
        addClusters(plan, forecasts, context.part(fitted, clustered), map, result);
    endStage("clusters", context, result);
    if (plan.scales.size() > 1) {
        addScaleComparison(plan, book, context.part(clustered, 0.95), result);
        endStage("scales", context, result);
    }
    addCorrelationFigure(plan, result);
    addSearchViews(result);
    addClosingViews(run, result);
    addZoneTexts(plan, book, forecasts.model, result);
}

/// After the map is published, whose names the explanations use.
void explainForecasts(const ZonePlan& plan, const ScoreBook& book, const RunContext& context, Result& result) {
    result.labels = withSharedLabels(plan.scales.front().prepared.inputLabels, book.data().featureNames);
    addExplanations({book, tr("trips"), {book.data().series.zones, plan.zones.names}, tr("Zone")}, context, result);
}

class PlannedZones : public PlannedRun {
public:
    explicit PlannedZones(ZonePlan plan) : plan_(std::move(plan)) {}

    Prospect prospect() const override {
        const History& history = plan_.history();
        std::string counts =
            plan_.zones.shapes.empty() && !plan_.spec.hasFlows() && history.graph.pairCount() == 0
                ? tr("A total of %1 in %2 series.").arg(formatNumber(plan_.trips(), 0), history.zones())
                : tr("%1 trips in %2 zones with %3 pairs of neighbours.")
                      .arg(std::round(plan_.trips()), history.zones(), history.graph.pairCount());
        if (const std::string losses = describeLosses(plan_.ledger); !losses.empty())
            counts += " " + losses;
        if (!plan_.isTimed())
            return {counts + " " + tr("There are no times, so a run only maps them.")};
        const TimeAxis axis = history.axis();
        counts += " " + tr("%1 steps from %2 to %3.")
                            .arg(history.steps(), axis.fullLabelOf(Step{0}), axis.fullLabelOf(history.end() - 1));
        const std::string last = isoDate(history.timeOf(history.steps() - 1));
        if (plan_.ahead)
            return {counts + " " + plan_.ahead->describe(), plan_.ahead->data.featureNames, last,
                    plan_.ahead->inputLabels};
        const Strings& inputs = plan_.scales.front().prepared.data.featureNames;
        return {counts, inputs, last, withSharedLabels(plan_.scales.front().prepared.inputLabels, inputs)};
    }

    std::optional<FitPlan> fits() const override {
        if (!plan_.isTimed())
            return std::nullopt;
        if (plan_.ahead)
            return plan_.ahead->fits();
        const ZoneScale& finest = plan_.scales.front();
        return FitPlan{plan_.lineup, finest.prepared.data, finest.folds, plan_.scales.size() > 1 ? 0.5 : 0.8, "wape"};
    }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        addFacts(plan_, result);
        Map map = baseMap(plan_);
        std::optional<ScoreBook> book;
        if (plan_.ahead) {
            addAheadViews(plan_, byFold, context.part(fits()->progressAfter, 0.95), map, result);
        } else if (const std::optional<FitPlan> fitted = fits()) {
            const ZoneScale& finest = plan_.scales.front();
            book.emplace(scoreWithIntervals(study, finest.prepared, *fitted, byFold, zoneSegments(finest), context));
            endStage("intervals", context, result);
            addForecasts(plan_, *book, fitted->progressAfter, context, map, result);
        } else {
            result.verdict =
                tr("The data hold %1 trips between %2 zones. They have no times, so there is nothing to forecast.")
                    .arg(plan_.trips(), plan_.zones.size());
            result.method = tr("Trips that stay within a zone do not count.");
        }
        addLedger(plan_.ledger, result);
        addHotSpots({"trips", "wape", "bias"}, context.part(0.95, 0.98), map, result);
        publish(plan_, std::move(map), result);
        if (book)
            explainForecasts(plan_, *book, context.part(0.98, 1), result);
    }

private:
    ZonePlan plan_;
};

void checkZoneTrust(const Study& study, const RunContext& context) {
    if (study.section<ResidualOptions>("residuals").features == ResidualOptions::Features::Script &&
        !context.mayRunCode)
        throw InputError(tr("The study names the TorchScript file “%1”, which holds code. If you trust it, confirm "
                            "that in the window or pass --trust-model.")
                             .arg(study.get("residuals.model_file").text()),
                         "residuals.model_file");
}

std::unique_ptr<PlannedRun> planZones(const Study& study, const StudyData& data, Health& health,
                                      const Progress& progress) {
    ZonePlan plan = planZoneStudy(study, data, health, progress);
    return plan.scales.empty() ? nullptr : std::make_unique<PlannedZones>(std::move(plan));
}

} // namespace

Analysis zoneAnalysis() {
    return {planZones, predictDemand, checkZoneTrust};
}

} // namespace wayfold
