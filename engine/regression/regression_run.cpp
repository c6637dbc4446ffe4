#include "engine/fitting/fitted_predictions.h"
#include "engine/fitting/tuning.h"
#include "engine/forecast/intervals.h"
#include "engine/regression/regression_report.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/recommendation.h"
#include "engine/views/weight_curves.h"

namespace wayfold {
namespace {

ResultTable intervalTable(const RegressionRun& run, const IntervalOptions& options) {
    const ScoreBook& book = run.book;
    std::vector<ResultTableBuilder::Heading> headings = {modelHeading(),
                                                         {"level", tr("Aimed at"), 3},
                                                         {"half_width", tr("Mean width, ±"), 2},
                                                         {"coverage", tr("Measured coverage"), 3}};
    Strings segments = {"all"};
    if (const auto& [id, label] = run.eventful; !id.empty()) {
        segments.push_back(id);
        headings.push_back({"half_width:" + id, tr("Width, %1").arg(label), 2});
        headings.push_back({"coverage:" + id, tr("Coverage, %1").arg(label), 3});
    }
    ResultTableBuilder table(headings);
    for (const std::string& model : run.models) {
        std::vector<Value> row = {model, options.level};
        for (const std::string& segment : segments)
            for (const char* metric : {"half_width", "coverage"})
                row.emplace_back(book.mean(model, book.judgedOn(), segment, metric));
        table.add(row);
    }
    std::string caption =
        tr("Split-conformal intervals, sized on the validation rows. Coverage is the share of %1 rows inside them.")
            .arg(sampleLabel(book.judgedOn()));
    if (followsErrors(options, run.prepared, book.folds().front()))
        caption += " " + tr("Each test day, their size follows the errors that have been observed by then.");
    return table.finish("intervals", tr("Prediction intervals"), caption);
}

void addPredictionTables(const RegressionRun& run, Result& result) {
    const auto options = result.study.section<IntervalOptions>("intervals");
    const double level = options.level;
    const ScoreBook& book = run.book;
    result.tables.push_back(intervalTable(run, options));
    const Contender& chosen = book.contender(run.models.front());
    if (chosen.halfWidths.hasNaN())
        result.findings.push_back({Severity::Warning, tr("Intervals at this level need at least %1 validation rows.")
                                                          .arg(std::ceil(level / (1 - level) - 1e-9))});

    Table table = run.prepared.ids;
    table.put(sampleColumn(book.folds().front().split));
    table.put(Column::ofNumbers("actual", toNumbers(run.data().target)));
    for (const std::string& model : book.models())
        table.put(Column::ofNumbers(model, toNumbers(book.contender(model).predictions)));
    Numbers low = toNumbers(run.data().bounded(chosen.predictions - chosen.halfWidths));
    table.put(Column::ofNumbers(chosen.name + ":low", std::move(low)));
    table.put(Column::ofNumbers(chosen.name + ":high", toNumbers(chosen.predictions + chosen.halfWidths)));
    result.tables.push_back({.id = "predictions", .table = table});
}

} // namespace

RegressionRun::RegressionRun(const RegressionData& preparedData, const ScoreBook& scores, std::string targetTitle,
                             std::string segmentTitle)
    : prepared(preparedData), book(scores), target(std::move(targetTitle)), segment(std::move(segmentTitle)),
      models(book.ranking(Sample::Validation, "all", "rmse")),
      judged(rowsOf(book.folds().front().split, book.judgedOn())) {
    if (models.empty())
        throw InputError(tr("Every model failed. %1").arg(book.contenders().front().summary.warnings.front()),
                         "models");
    models = leadingWith(models, "recommended");
}

void RegressionRun::recommendBy(const std::string& metric, Result& result) {
    result.recommended = Recommendation::of(book, metric, result.study).lead();
    models = leadingWith(rankingBeforeTest(book, metric), result.recommended);
}

Vector RegressionRun::predict(const std::string& model, const Dataset& other, const Progress& progress) const {
    return predictWith([&](const std::string& name) -> const FittedEntry& { return book.contender(name); }, model,
                       other, progress);
}

Figure RegressionRun::byModel(std::string id, std::string title, const std::function<Figure(const Contender&)>& variant,
                              Question question) const {
    Figure figure{.id = std::move(id),
                  .title = std::move(title),
                  .selectors = {{tr("Model"), {Meaning::Model, models}}},
                  .question = question};
    for (const std::string& model : models)
        figure.variants.emplace_back(variant(book.contender(model))).title =
            say(tr("%1: %2"), figure.title, asModel(model));
    return figure;
}

void addClosingViews(const RegressionRun& run, Result& result) {
    addEnsembleViews(run, result);
    addWeightCurves(run.data(), run.book.contenders(), {}, result);
    addTuningTable(run.book.contenders(), run.data(), result);
    addPredictionTables(run, result);
    result.tables.push_back(run.book.table());
}

Rows judgedAtShortestHorizon(const RegressionRun& run) {
    const SeriesRows& series = run.data().series;
    Rows rows = run.judged;
    if (series.fitsEachHorizon)
        std::erase_if(rows, [&, shortest = *std::min_element(series.ahead.begin(), series.ahead.end())](int row) {
            return series.ahead[row] != shortest;
        });
    return rows;
}

} // namespace wayfold
