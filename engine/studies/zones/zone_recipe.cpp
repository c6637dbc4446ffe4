#include "engine/core/dates.h"
#include "engine/studies/gps/trace_guess.h"
#include "engine/studies/gps/traces.h"
#include "engine/studies/rank_comparison.h"
#include "engine/studies/regression/intervals.h"
#include "engine/studies/regression/regression_fitting.h"
#include "engine/studies/search_views.h"
#include "engine/studies/study_file.h"
#include "engine/studies/zones/zone_guess.h"
#include "engine/studies/zones/zone_report.h"

namespace wayfold {
namespace {

const Strings zoneMetrics = {"mae", "rmse"};

constexpr std::array<std::string_view, 3> zonePresets = {
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" },
                 { learner = "xgboost" }]
       ensembles = [{ name = "recommended", method = "stacking" }])",
    R"(models = [{ learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" }, { learner = "ridge" },
                 { learner = "xgboost", subsample = 0.8, colsample = 0.8, repeats = 3 },
                 { learner = "lstm", repeats = 2 }, { learner = "gcn_lstm", repeats = 2 }]
       ensembles = [{ method = "stacking" }, { name = "recommended", method = "greedy", metric = "mae" }])",
    R"(models = [{ learner = "zone_lstm", design = "published" }, { learner = "gcn_lstm", design = "published" }]
       ensembles = [])"};

Choice zoneBlocks() {
    return {"zones", tr("Zones")};
}

/// Without the zones that never have a trip, where any model that says exactly 0 would win.
Blocking blockingByZone(const ZonePlan& plan) {
    const Numbers totals = plan.totals();
    std::vector<int> zones = plan.scales.front().prepared.data.series.zones;
    std::replace_if(zones.begin(), zones.end(), [&](int zone) { return totals[zone] == 0; }, -1);
    return blockingBy(zoneBlocks(), zones);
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
    if (plan.isTimed())
        addSplitFacts(plan.scales.front().folds.front().split, result);
}

void publish(const ZonePlan& plan, Map map, Result& result) {
    result.tables.insert(result.tables.begin() + (plan.isTimed() ? 1 : 0), map.attributes);
    if (plan.zones.shapes.empty())
        return;
    addAttributes(plan, map);
    result.map = std::make_shared<const Map>(std::move(map));
}

void forecast(const ZonePlan& plan, const Study& study, const RunContext& context, Map& map, Result& result) {
    const ZoneScale& scale = plan.scales.front();
    const Dataset& rows = scale.prepared.data;
    const double fitted = plan.scales.size() > 1 ? 0.5 : 0.8;
    const std::vector<Contenders> byFold =
        fitWithIntervals(study, plan.lineup, rows, scale.folds, context.part(0.02, fitted), result);

    const ScoreBook book(rows, scale.folds, byFold, segmentsOf(scale.prepared.segments));
    RegressionRun run(scale.prepared, book, tr("trips"), tr("zone"));
    run.models = book.ranking(Sample::Validation, "all", "mae");
    if (const auto asked = std::find(run.models.begin(), run.models.end(), plan.residuals.model);
        asked != run.models.end())
        std::rotate(run.models.begin(), asked, asked + 1);
    result.tables.push_back(leaderboard(
        book, result.models, "mae", {{"wape"}, {"mae"}, {"rmse"}, {"mape"}, {"coverage"}},
        tr("On the %1 steps. WAPE is the summed absolute error over the summed demand. MAPE is over the %2 counts that "
           "are not zero.")
            .arg(sampleLabel(book.judgedOn()), book.mean(run.models.front(), book.judgedOn(), "all", "n_nonzero"))));

    const ZoneForecasts forecasts(plan, run, run.models.front(), context.progress.part(fitted, fitted));
    addForecastViews(plan, forecasts, map, result);

    addRankComparison(book, zoneMetrics, {blockingByZone(plan), blockingByDay(scale.prepared.times)}, result);
    if (plan.scales.size() > 1)
        addScaleComparison(plan, book, context.part(fitted, 0.8), result);
    addClusters(plan, forecasts, context.part(0.8, 0.95), map, result);
    addCorrelationFigure(plan, result);
    addSearchViews(result);
    addClosingViews(run, result);
    addZoneTexts(plan, book, forecasts.model, result);
}

class ZoneRecipe : public Recipe {
public:
    std::string id() const override { return "zones"; }
    std::string label() const override { return tr("Zone demand"); }
    std::string summary() const override {
        return tr("How many trips each zone will produce, and where and when forecasts go wrong. Needs OD data or "
                  "counts over time, and a map of the zones.");
    }
    Task task() const override { return Task::Series; }
    std::string baseline(const Study& /*study*/) const override { return "last_week"; }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"zones", tr("Zones"), {}, parametersOf<ZoneSpec>(), DataTab},
                {"demand", tr("Demand"), {}, parametersOf<DemandSpec>(), Data},
                traceSections(false).front(),
                {"split", tr("Split"), {}, timeSplitParameters(), Models},
                {"residuals", tr("Residual clusters"), {}, parametersOf<ResidualOptions>(), Models},
                {"scales", tr("Coarser scales"), tr("The models are fitted again on each, to compare."),
                 parametersOf<ScaleSpec>(), Models, tr("Add a scale")},
                {"intervals", tr("Prediction intervals"), {}, parametersOf<IntervalOptions>(), Models},
                rankingSection(zoneMetrics, {zoneBlocks(), dayBlocks()})};
    }

    double suitability(const Table& table) const override {
        const std::optional<DemandSpec> spec = guessDemandSpec(table);
        return !spec ? 0 : spec->time.empty() && spec->layout == DemandLayout::Trips ? 0.5 : 0.85;
    }

    void suggest(Study& study, const Table& table) const override {
        const DemandSpec ofTrips{.layout = DemandLayout::Trips,
                                 .time = "start",
                                 .originLongitude = "origin_lon",
                                 .originLatitude = "origin_lat",
                                 .destinationLongitude = "destination_lon",
                                 .destinationLatitude = "destination_lat"};
        study.set("demand",
                  settingsOf(suggestTraces(study, table) ? ofTrips : guessDemandSpec(table).value_or(DemandSpec())));
    }

    std::string obstacleToTrips(const Study& study, const Table& /*trips*/) const override {
        return study.get("zones.file").isSet() ? std::string()
                                               : tr("Demand needs a zone file, so a run only maps and exports them.");
    }

    void offer(const Study& /*study*/, const StudyData& data, Offers& offers) const override {
        if (const Table* zones = data.sideTable("zones")) // A scale without a file is a column of the zones.
            offers.tables["scales"] = *zones;
    }
    void suggestJoins(Study& study, const StudyData& data) const override { guessZoneJoins(study, data); }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        if (before.get("zones.file").isSet() && study.get("zones.file") != before.get("zones.file"))
            for (const char* key : {"zones.id", "zones.label", "zones.keep", "zones.crs", "zones.lon", "zones.lat"})
                study.set(key, {});
    }

    Settings preset(Preset preset, const Study& /*study*/) const override {
        return presetOf(id(), zonePresets.at(static_cast<int>(preset)));
    }

    Prospect check(const Study& study, const StudyData& data, Health& health, const Progress& progress) const override {
        const ZonePlan plan = planZoneStudy(study, data, health, progress);
        if (plan.scales.empty())
            return {};
        const History& history = plan.history();
        const std::string counts = tr("%1 trips in %2 zones with %3 pairs of neighbours.")
                                       .arg(std::round(plan.trips()), history.zones(), history.graph.pairCount());
        if (!plan.isTimed())
            return {counts + " " + tr("There are no times, so a run only maps them.")};
        const std::string last = isoDate(history.timeOf(history.steps() - 1));
        return {
            counts + " " +
                tr("%1 steps from %2 to %3.")
                    .arg(history.steps(), formatDate(history.start), formatDate(history.timeOf(history.steps() - 1))),
            plan.scales.front().prepared.data.featureNames, last};
    }

    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                  const Progress& progress) const override {
        return predictDemand(fitted, known, fresh, health, progress);
    }

    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        if (study.section<ResidualOptions>("residuals").features == ResidualOptions::Features::Script &&
            !context.mayRunCode)
            throw InputError(tr("The study names the TorchScript file “%1”, which holds code. If you trust it, confirm "
                                "that in the window or pass --trust-model.")
                                 .arg(study.get("residuals.model_file").text()),
                             "residuals.model_file");
        const ZonePlan plan =
            timedPlan(result, [&] { return planZoneStudy(study, data, result.health, context.progress); });
        addFacts(plan, result);
        Map map = baseMap(plan);
        if (plan.isTimed()) {
            forecast(plan, study, context, map, result);
        } else {
            result.verdict =
                tr("The data hold %1 trips between %2 zones. They have no times, so there is nothing to forecast.")
                    .arg(plan.trips(), plan.zones.size());
            result.method = tr("Trips that stay within a zone do not count.");
        }
        addHotSpots({"trips", "wape", "bias"}, context.part(0.95, 1), map, result);
        publish(plan, std::move(map), result);
    }
};

} // namespace

const Recipe& zoneRecipe() {
    static const ZoneRecipe recipe;
    return recipe;
}

} // namespace wayfold
