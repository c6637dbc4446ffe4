#include "engine/studies/estimate_tables.h"
#include "engine/studies/prediction.h"
#include "engine/studies/selection_views.h"
#include "engine/studies/shares/share_guess.h"
#include "engine/studies/shares/share_plan.h"
#include "engine/studies/study_schema.h"
#include "engine/studies/tuning.h"
#include "engine/studies/verdict.h"

#include <optional>

namespace wayfold {
namespace {

std::string shareMethod(const SharePlan& plan, const Result& result) {
    const Fold& fold = plan.folds.front();
    Strings sentences = {tr("Each period's sales are choices among the products then on sale, with %1 candidate terms.")
                             .arg(plan.data.features.cols()),
                         tr("Coefficients come from %1, and the test is on %2.")
                             .arg(plan.periodsOf(fold, Sample::Train), plan.periodsOf(fold, Sample::Test))};
    if (const std::string validation = plan.periodsOf(fold, Sample::Validation); !validation.empty())
        sentences.push_back(tr("Terms and weights are chosen on %1.").arg(validation));
    if (plan.folds.size() > 1)
        sentences.push_back(tr("All this is done from %1 origins, each one period earlier. Terms and estimates are "
                               "those of the latest.")
                                .arg(plan.folds.size()));
    sentences.push_back(describeLineup(result.models));
    sentences.push_back(
        tr("Standard errors take every sale as independent and the attributes as complete, so they are too small."));
    return joined(sentences, " ");
}

class ShareRecipe : public Recipe {
public:
    std::string id() const override { return "shares"; }
    std::string label() const override { return tr("Market shares"); }
    std::string summary() const override {
        return tr("Which brands or fuels will sell, from the model that forecasts those shares best. Needs sales by "
                  "product and year, or a register of purchases.");
    }
    Task task() const override { return Task::Shares; }
    std::string baseline(const Study& /*study*/) const override { return "last_shares"; }

    std::vector<Section> sections() const override {
        using enum Section::Step;
        return {{"shares", tr("Market"), {}, parametersOf<MarketSpec>(), Data},
                {"split", tr("Split"), {}, parametersOf<PeriodSplit>(), Models},
                {"forecast", tr("Forecast"), {}, parametersOf<FutureFile>(), Models},
                {"scenarios", tr("Scenarios"), tr("Changes to the future versions, such as a price."),
                 parametersOf<MarketScenario>(), Models, tr("Add scenario")}};
    }

    double suitability(const Table& table) const override {
        const MarketSpec spec = guessMarketSpec(table);
        return spec.period.empty() || spec.product.empty() ? 0 : spec.sales.empty() ? 0.4 : 0.87;
    }

    void suggest(Study& study, const Table& table) const override {
        const Value supply = study.get("shares.supply");
        study.set("shares", settingsOf(guessMarketSpec(table)));
        study.set("shares.supply", supply);
        guessCandidates(study, table, nullptr);
    }

    void suggestJoins(Study& study, const StudyData& data) const override {
        if (!data.sideTable("shares.supply") || !guessCandidates(study, data.table, data.sideTable("shares.supply")))
            return;
        applyPreset(study, Preset::Quick);
        study = withAllModels(study);
    }

    void offer(const Study& study, const StudyData& data, Offers& offers) const override {
        const Table* supply = data.sideTable("shares.supply");
        for (const char* key : {"shares", "models", "ensembles", "scenarios"})
            offers.tables[key] = supply ? *supply : data.table;
        try {
            Health unheard;
            const auto spec = study.section<MarketSpec>("shares");
            const Market market = Market::read(data.table, supply, spec, {.invalidRows = InvalidRows::Drop}, unheard);
            offers.names["periods"] = market.periods.levels;
            offers.names["terms"] = MarketTerms(market, spec).names();
        } catch (const InputError&) {
            return; // The check says what is missing.
        }
    }

    void followEdit(Study& study, const Study& before, const Table& /*table*/) const override {
        if (study.get("shares.period") != before.get("shares.period"))
            study.set("split", {});
    }

    Settings preset(Preset preset, const Study& study) const override {
        const auto spec = study.section<MarketSpec>("shares");
        const std::string first = spec.reportBy.empty() ? "product" : spec.reportBy.front();
        Value models = Value::list();
        const auto add = [&](const std::string& name, const char* selection, const std::string& by,
                             bool pivots = false) {
            models.append(Value::map({{"learner", "mnl"},
                                      {"name", name},
                                      {"selection", selection},
                                      {"loss", by.empty() ? Value() : "share_rmse"},
                                      {"by", by.empty() ? Value() : by},
                                      {"pivot", pivots ? true : Value()},
                                      {"pivot_by", pivots && !spec.reportBy.empty() ? first : Value()}}));
        };
        const char* selection = preset == Preset::Thorough ? "floating" : "forward";
        add("by likelihood", selection, {});
        for (const std::string& column : spec.reportBy)
            add("by " + column, selection, column);
        for (const Value& model : study.get("models").items())
            if (model["within"].isSet()) // Only the user can say which products matter.
                models.append(model);
        if (preset == Preset::Published)
            return Value::map({{"models", models}, {"ensembles", Value::list()}, {"shares.squares", true}});
        add("pivot", selection, {}, true);
        if (preset == Preset::Quick)
            return Value::map({{"models", models}, {"ensembles", Value::list()}});
        add("backward", "backward", {});
        return Value::map(
            {{"models", models},
             {"shares.squares", true},
             {"ensembles", Value::list({Value::map({{"method", "average"}}),
                                        Value::map({{"method", "greedy"}, {"loss", "share_rmse"}, {"by", first}})})}});
    }

    Prospect check(const Study& study, const StudyData& data, Health& health,
                   const Progress& /*progress*/) const override {
        const std::optional<SharePlan> plan = planShareStudy(study, data, health);
        if (!plan)
            return {};
        const Market& market = plan->market;
        return {tr("%1 sales of %2 products in %3 periods, with %4 candidate terms.")
                    .arg(std::llround(plan->data.target.sum()), market.products.levels.size(),
                         market.periods.levels.size(), plan->data.features.cols())};
    }

    Table predict(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& /*health*/,
                  const Progress& progress) const override {
        Health old;
        const MarketFuture future = planShareStudy(fitted.study, known, old).value().futureOf({}, fresh.table);
        const Table ids({Column::ofCategories("period", future.market.periods),
                         Column::ofCategories("product", future.market.products)});
        return withPredictions(ids.select(future.rows()), fitted, future.data, future.rows(), progress);
    }

    void run(const Study& study, const StudyData& data, const RunContext& context, Result& result) const override {
        const std::optional<SharePlan> plan =
            timedPlan(result, [&] { return planShareStudy(study, data, result.health); });

        const std::vector<Contenders> byFold =
            fitLineup(plan->lineup, plan->data, plan->folds, study.seed(), context.part(0.02, 0.97));
        recordFits(byFold, result);
        const ScoreBook book(plan->data, plan->folds, byFold, {});
        result.facts.insert(result.facts.end(),
                            {{"sales", tr("Sales"), plan->data.target.sum()},
                             {"products", tr("Products"), static_cast<double>(plan->market.products.levels.size())},
                             {"periods", tr("Periods"), static_cast<double>(plan->market.periods.levels.size())},
                             {"candidates", tr("Candidate terms"), static_cast<double>(plan->data.features.cols())}});
        addSplitFacts(plan->folds.front().split, result);
        addShareViews(*plan, book, result);
        addSelectionViews(result);
        addShareForecasts(*plan, context.progress, result);
        addEstimateTables(result, false);
        addTuningTable(byFold.front(), plan->data, result);
        result.tables.push_back(book.table());
        addVerdict(book, plan->losses.front().metric(), result);
        result.method = shareMethod(*plan, result);
    }
};

} // namespace

const Recipe& shareRecipe() {
    static const ShareRecipe recipe;
    return recipe;
}

} // namespace wayfold
