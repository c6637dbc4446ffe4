#include "engine/evaluate/metrics.h"
#include "engine/kinds/choice/views.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/estimate_tables.h"

namespace wayfold {
namespace {

ResultTable choiceLeaderboard(const ChoiceRun& run, const Result& result) {
    std::vector<LeaderboardColumn> columns = {{"log_likelihood"}, {"mean_log_likelihood", "all", tr("Per choice")}};
    if (run.plan.deciles)
        columns.push_back({"mean_log_likelihood", "tails", tr("Per choice, tails")});
    if (!run.plan.bands.columns.empty())
        columns.push_back({"mean_log_likelihood", "beyond_bands", tr("Beyond the bands")});
    columns.push_back({"accuracy"});
    std::string caption = tr("On the %1 rows. A log-likelihood nearer to zero is better. Accuracy is the share of "
                             "choices that the model thought most likely.")
                              .arg(sampleLabel(run.book.judgedOn()));
    if (run.plan.deciles)
        caption += " " + tr("The tails are the shortest and the longest tenth of the trips.");
    return leaderboard(run.book, result.models, "log_likelihood", columns, caption);
}

ResultTable segmentTable(const ChoiceRun& run) {
    const Sample sample = run.book.judgedOn();
    std::vector<ResultTableBuilder::Heading> headings = {
        {"segment", tr("Segment"), 0}, {"from", tr("From")}, {"to", tr("To")}, {"n", tr("Choices"), 0}};
    const std::vector<const Contender*> models = finishers(run.contenders);
    for (const Contender* model : models)
        headings.push_back({model->name, asModel(model->name), 4});
    ResultTableBuilder table(headings);
    for (int segment = 1; segment <= Deciles::count; ++segment) {
        const std::string id = std::to_string(segment);
        std::vector<Value> row = {segment, run.plan.deciles->lowerEdge(segment), run.plan.deciles->upperEdge(segment),
                                  run.book.mean(models.front()->name, sample, id, "n")};
        for (const Contender* model : models)
            row.emplace_back(run.book.mean(model->name, sample, id, "mean_log_likelihood"));
        table.add(row);
    }
    return table.finish("segments", tr("Scores by distance"),
                        say(tr("Log-likelihood per choice on the %1 rows, for each tenth of “%2”."),
                            sampleLabel(sample), asInput(run.plan.spec.roles.distance)),
                        Question::WhereAndWhen);
}

ResultTable shareTable(const ChoiceRun& run) {
    const Dataset& data = run.plan.data();
    const Rows rows = rowsOf(run.plan.fold.split, run.book.judgedOn());
    std::vector<ResultTableBuilder::Heading> headings = {modelHeading()};
    for (const std::string& alternative : data.choice.alternatives)
        headings.push_back({"share:" + alternative, alternative, 4});
    ResultTableBuilder table(headings);
    const auto add = [&](const std::string& name, const Vector& shares) {
        std::vector<Value> row = {name};
        row.insert(row.end(), shares.begin(), shares.end());
        table.add(row);
    };
    add(tr("Observed"), observedShares(data, rows));
    for (const Contender* model : finishers(run.contenders))
        add(model->name, predictedShares(data, model->predictions, rows));
    return table.finish("shares", tr("Overall shares"),
                        tr("Observed and predicted shares of the %1 rows.").arg(sampleLabel(run.book.judgedOn())));
}

ResultTable predictionTable(const ChoiceRun& run) {
    const Dataset& data = run.plan.data();
    Table table = choiceIds(run.plan.choices.source, run.plan.spec.roles);
    Categories actual{.levels = data.choice.alternatives};
    for (Index row = 0; row < data.rows(); ++row)
        actual.codes.push_back(data.chosen(row));
    table.put(sampleColumn(run.plan.fold.split));
    table.put(Column::ofCategories("actual", std::move(actual)));
    if (data.choice.areCounts)
        table.put(Column::ofNumbers("count", toNumbers(data.weights)));
    for (const Contender* model : finishers(run.contenders))
        for (Index j = 0; j < model->predictions.cols(); ++j)
            table.put(Column::ofNumbers(model->name + ":" + data.choice.alternatives[j],
                                        toNumbers(model->predictions.col(j))));
    table.put(Column::ofCategories("outside_range", run.plan.outsideFittedRange(data)));
    return {.id = "predictions", .table = table};
}

} // namespace

void addChoiceTables(const ChoiceRun& run, Result& result) {
    const ChoicePlan& plan = run.plan;
    const auto count = [](auto value) { return static_cast<double>(value); };
    result.facts.insert(
        result.facts.end(),
        {{"rows_used", tr("Choices used"), count(plan.choiceCount())},
         {"rows_models", tr("Choices that models fit on"), count(plan.fittedAmong(plan.fold.modelRows))},
         {"rows_ensemble", tr("Choices that ensembles fit on"), count(plan.fittedAmong(plan.fold.ensembleRows))},
         {"rows_validation", tr("Validation choices"),
          count(plan.choicesAmong(rowsOf(plan.fold.split, Sample::Validation)))},
         {"rows_test", tr("Test choices"), count(plan.choicesAmong(rowsOf(plan.fold.split, Sample::Test)))}});
    if (plan.data().choice.areCounts)
        result.facts.push_back({"rows_of_counts", tr("Rows of counts used"),
                                count(std::ranges::max(numberedByAppearance(plan.choices.firstRows)) + 1)});
    result.tables.push_back(choiceLeaderboard(run, result));
    addEstimateTablesOfGroups(result, plan.fittedGroups());
    if (plan.deciles)
        result.tables.push_back(segmentTable(run));
    result.tables.push_back(shareTable(run));
    if (plan.hasManyAlternatives())
        result.tables.back().title = {}; // It is only exported.
    result.tables.push_back(run.book.table());
    result.tables.push_back(predictionTable(run));
}

} // namespace wayfold
