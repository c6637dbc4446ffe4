#include "engine/fitting/fitted_predictions.h"
#include "engine/fitting/tuning.h"
#include "engine/regression/intervals.h"
#include "engine/regression/regression_report.h"
#include "engine/result/result_table_builder.h"
#include "engine/views/weight_curves.h"

namespace wayfold {
namespace {

void addPredictionTables(const RegressionRun& run, Result& result) {
    const double level = result.study.section<IntervalOptions>("intervals").level;
    const ScoreBook& book = run.book;
    ResultTableBuilder intervals({{"model", tr("Model")},
                                  {"level", tr("Aimed at"), 3},
                                  {"half_width", tr("Mean width, ±"), 2},
                                  {"coverage", tr("Measured coverage"), 3}});
    for (const std::string& model : run.models)
        intervals.add({model, level, book.mean(model, book.judgedOn(), "all", "half_width"),
                       book.mean(model, book.judgedOn(), "all", "coverage")});
    result.tables.push_back(intervals.finish(
        "intervals", tr("Prediction intervals"),
        tr("Split-conformal intervals, sized on the validation rows. Coverage is the share of %1 rows inside them.")
            .arg(sampleLabel(book.judgedOn()))));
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
    if (const auto chosen = std::find(models.begin(), models.end(), "recommended"); chosen != models.end())
        std::rotate(models.begin(), chosen, chosen + 1);
}

Vector RegressionRun::predict(const std::string& model, const Dataset& other, const Progress& progress) const {
    return predictWith([&](const std::string& name) -> const FittedEntry& { return book.contender(name); }, model,
                       other, progress);
}

Figure RegressionRun::byModel(std::string id, std::string title,
                              const std::function<Figure(const Contender&)>& variant) const {
    Figure figure{.id = std::move(id), .title = std::move(title), .selectors = {{tr("Model"), models}}};
    for (const std::string& model : models)
        figure.variants.emplace_back(variant(book.contender(model))).title = tr("%1: %2").arg(figure.title, model);
    return figure;
}

void addClosingViews(const RegressionRun& run, Result& result) {
    addEnsembleViews(run, result);
    addWeightCurves(run.data(), run.book.contenders(), {}, result);
    addTuningTable(run.book.contenders(), run.data(), result);
    addPredictionTables(run, result);
    result.tables.push_back(run.book.table());
}

} // namespace wayfold
