#include "engine/fitting/tuning.h"
#include "engine/forecast/intervals.h"
#include "engine/forecast/time_views.h"
#include "engine/result/result_table_builder.h"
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

} // namespace

void addPredictionTables(const RegressionRun& run, const std::string& id, Result& result) {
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
    result.tables.push_back({.id = id, .table = table});
}

void addClosingViews(const RegressionRun& run, Result& result) {
    addEnsembleViews(run, result);
    addWeightCurves(run.data(), run.book.contenders(), {}, result);
    addTuningTable(run.book.contenders(), run.data(), result);
    addPredictionTables(run, "predictions", result);
    result.tables.push_back(run.book.table());
}

} // namespace wayfold
