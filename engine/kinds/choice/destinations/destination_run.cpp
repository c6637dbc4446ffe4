#include "engine/kinds/choice/destinations/destination_run.h"

#include "engine/core/hash.h"
#include "engine/kinds/choice/destinations/destination_views.h"
#include "engine/kinds/choice/plan.h"
#include "engine/study/schema.h"
#include "engine/table/key_matching.h"
#include "engine/views/estimate_tables.h"
#include "engine/views/verdict.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

/// The columns of predictions.csv for one model.
void putExpectations(const std::string& model, const ExpectedDestinations& expected, const Strings& zones,
                     Table& table) {
    table.put(Column::ofCategories(model + ":likeliest", {expected.likeliest, zones}));
    table.put(Column::ofNumbers(model + ":chance_of_chosen", toNumbers(expected.chances.col(0))));
    table.put(Column::ofNumbers(model + ":expected_length", toNumbers(expected.lengths)));
}

Vector estimateOf(const FittedEntry& model) {
    return toVector(transformed(model.summary.estimates, &Estimate::value));
}

class PlannedDestinations : public PlannedRun {
public:
    PlannedDestinations(const Study& study, const StudyData& data, Health& health, const Progress& progress)
        : plan_(study, data, health, progress) {}

    Prospect prospect() const override {
        constexpr double secondsPerCell = 3e-8;
        const auto destinations = std::ranges::count(plan_.model.cells.isDestination, true);
        const auto models = static_cast<double>(plan_.lineup.models.size());
        return {.summary = tr("%1 usable trips among %2 destinations.").arg(plan_.trips(), destinations),
                .seconds = secondsPerCell * plan_.trips() * plan_.model.cells.size() * models / JobPool().threads()};
    }

    /// The learners need a column for each alternative, which thousands of zones do not allow.
    std::optional<FitPlan> fits() const override { return std::nullopt; }

    void report(const Study& study, std::vector<Contenders> byFold, const RunContext& context,
                Result& result) const override {
        Contenders& contenders = byFold.emplace_back();
        std::map<std::string, ExpectedDestinations> expected;
        const double part = 0.8 / static_cast<double>(plan_.lineup.models.size());
        for (const ModelEntry& entry : plan_.lineup.models) {
            if (entry.learner->isBaseline)
                continue;
            const auto colour = static_cast<Colour>(contenders.size());
            context.progress.report(tr("Fitting %1").arg(entry.shownName()), part * colour);
            contenders.push_back(fit(entry, study.seed(), context, expected));
            contenders.back().colour = colour;
        }
        std::ranges::move(destinationBaselines(plan_), std::back_inserter(contenders));
        recordFits(byFold, result);
        addScores(byFold, result);
        addPredictions(expected, result);
        addMethod(result);
        if (!expected.contains(result.recommended))
            return;
        context.progress.report(tr("Distributing the trips"), 0.85);
        const ModelEntry& entry = *std::ranges::find(plan_.lineup.models, result.recommended, &ModelEntry::name);
        const TripDistribution distribution(plan_, entry.settings["without"].texts(),
                                            estimateOf(result.model(entry.name)), context.pool, context.progress);
        addDestinationViews(plan_, expected.at(entry.name), distribution, context.pool, result);
    }

private:
    bool samples() const { return plan_.model.spec.sample > 0; }

    Contender fit(const ModelEntry& entry, std::uint64_t seed, const RunContext& context,
                  std::map<std::string, ExpectedDestinations>& expected) const {
        const Stopwatch stopwatch;
        DestinationProblem problem = plan_.model.problemOf(plan_.values, entry.settings["without"].texts());
        problem.trips = rowsOf(plan_.split, Sample::Train);
        problem.chosen = plan_.chosen;
        problem.weights = plan_.weights;
        problem.groups = plan_.groups;
        const DestinationValues* lengths = plan_.model.lengthsAmong(plan_.values);
        if (samples())
            problem.drawSamples(plan_.model.spec.sample, lengths, deriveSeed(seed, "destinations"));
        const DestinationFit fitted = fitDestinations(problem, context.pool, context.progress);
        const Duration duration = stopwatch.elapsed();
        const auto own = expected.try_emplace(entry.name, problem.terms, fitted.point, plan_.chosen, plan_.weights,
                                              lengths, lengthEdgesOf(plan_), problem.zones, context);
        return {{.name = entry.name,
                 .method = entry.learner->id,
                 .label = entry.learner->label,
                 .summary = fitted.summary,
                 .duration = duration},
                own.first->second.chances};
    }

    /// A trip counts as a choice between its own zone and the likeliest other.
    void addScores(const std::vector<Contenders>& byFold, Result& result) const {
        const int trips = plan_.trips();
        const Dataset data{.features = Matrix(trips, 0),
                           .target = Vector::Zero(trips),
                           .weights = plan_.weights,
                           .groups = plan_.groups,
                           .choice = {.alternatives = {"chosen", "other"}, .available = Matrix::Ones(trips, 2)}};
        const std::vector<Fold> folds = {{plan_.split, allRows(trips)}};
        const ScoreBook book(data, folds, byFold, {});
        addSplitFacts(plan_.split, result);
        result.tables.push_back(leaderboard(
            book, result.models, "log_likelihood",
            {{"log_likelihood"}, {"mean_log_likelihood", "all", tr("Per choice")}, {"accuracy"}},
            tr("On the %1 rows. A log-likelihood nearer to zero is better. Accuracy is the share of choices that the "
               "model thought most likely.")
                .arg(sampleLabel(book.judgedOn()))));
        const Rows fitted = plan_.groups.empty() ? Rows() : pick(plan_.groups, rowsOf(plan_.split, Sample::Train));
        addEstimateTablesOfGroups(result, static_cast<int>(std::set(fitted.begin(), fitted.end()).size()));
        result.tables.push_back(book.table());
        addVerdict(book, "mean_log_likelihood", result);
    }

    void addPredictions(const std::map<std::string, ExpectedDestinations>& expected, Result& result) const {
        Table table = choiceIds(plan_.travels.table, plan_.model.roles);
        table.put(sampleColumn(plan_.split));
        table.put(Column::ofCategories("actual", {plan_.chosen, plan_.model.cells.zones}));
        for (const auto& [model, own] : expected)
            putExpectations(model, own, plan_.model.cells.zones, table);
        result.tables.push_back({.id = "predictions", .table = table});
    }

    void addMethod(Result& result) const {
        const DestinationSpec& spec = plan_.model.spec;
        Sentences sentences = {tr("The study explains where %1 trips end, among %2 zones.")
                                   .arg(plan_.trips(), std::ranges::count(plan_.model.cells.isDestination, true)),
                               describeLineup(result.models)};
        if (!spec.size.empty())
            sentences.push_back(tr("A zone's size enters as θ ln Σ exp(γ) x, with the γ of “%1” fixed at 0.")
                                    .arg(spec.size.front().name));
        if (samples())
            sentences.push_back(
                tr("The estimates compare each trip with %1 zones drawn by size and nearness, with "
                   "McFadden's correction. The fit statistics are over those zones, and the scores over all.")
                    .arg(spec.sample));
        if (!rowsOf(plan_.split, Sample::Test).empty())
            sentences.push_back(tr("%1 test choices took no part in any fit.").arg(result.fact("rows_test")));
        result.method = sentences.joined(" ");
        result.labels.push_back({"theta", tr("θ of the size")});
        for (const SizeVariable& size : spec.size)
            result.labels.push_back({"gamma:" + size.name, tr("γ of %1").arg(size.name)});
    }

    DestinationPlan plan_;
};

} // namespace

std::unique_ptr<PlannedRun> planDestinations(const Study& study, const StudyData& data, Health& health,
                                             const Progress& progress) {
    auto planned = std::make_unique<PlannedDestinations>(study, data, health, progress);
    return hasErrors(health) ? nullptr : std::move(planned);
}

Table predictDestinations(const Result& fitted, const StudyData& known, const StudyData& fresh, Health& health,
                          const Progress& progress) {
    Health old;
    DestinationModel model(fitted.study, known, old, progress);
    Travels travels = model.travelsOf(fresh.table, InvalidRows::Drop, health);
    std::vector<DestinationValues> values = model.valuesFor(travels, progress);
    const Rows complete = model.completeAmong(travels, values, health);
    keepTrips(values, complete);
    const Table trips = travels.table.select(complete);
    const Column* made = trips.find(model.roles.chosen);
    const Rows chosen = made ? matchIds(*made, model.cells.zones).positions : Rows(complete.size(), -1);
    Table table = choiceIds(trips, {.origin = model.roles.origin});
    for (const Value& entry : fitted.study.get("models").items()) {
        const FittedEntry& own = fitted.model(entryName(entry));
        if (own.isBaseline)
            continue;
        const ExpectedDestinations expected(model.problemOf(values, entry["without"].texts()).terms, estimateOf(own),
                                            chosen, Vector::Ones(trips.rowCount()), model.lengthsAmong(values), {0, 1},
                                            model.cells.size(), {.progress = progress});
        putExpectations(own.name, expected, model.cells.zones, table);
    }
    return table;
}

} // namespace wayfold
