#include "engine/combine/combiner.h"
#include "engine/combine/diversity.h"
#include "engine/evaluate/metrics.h"
#include "engine/regression/regression_report.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

/// Rows × models.
Matrix predictionsOf(const ScoreBook& book, const Strings& models, std::size_t fold, const Rows& rows) {
    Matrix predictions(rows.size(), models.size());
    for (Index m = 0; m < predictions.cols(); ++m)
        predictions.col(m) = pickRows(book.contender(models[m], fold).predictions, rows);
    return predictions;
}

/// The scores at each size, for each fold.
std::vector<std::vector<Scores>> scoresBySize(const ScoreBook& book, const std::string& ensemble, Sample sample) {
    std::vector<std::vector<Scores>> bySize;
    for (std::size_t fold = 0; fold < book.folds().size(); ++fold) {
        const Contender& fitted = book.contender(ensemble, fold);
        const Rows rows = rowsOf(book.folds()[fold].split, sample);
        const Dataset actual{.target = pickRows(book.data().target, rows)};
        const Matrix predictions = predictionsOf(book, fitted.members, fold, rows);
        const std::vector<Vector> path = fitted.combiner->selectionPath();
        bySize.resize(std::max(bySize.size(), path.size()));
        for (std::size_t size = 0; size < path.size(); ++size)
            bySize[size].push_back(score(actual, predictions * path[size], allRows(predictions.rows())));
    }
    return bySize;
}

void addSizeFigure(const ScoreBook& book, Result& result) {
    const Strings metrics = {"r2", "mae"};
    Figure figure{.id = "ensemble_size", .title = tr("Score against ensemble size"), .selectors = {{tr("Metric")}}};
    for (const std::string& metric : metrics) {
        figure.selectors[0].options.push_back(findMetric(metric).label);
        figure.variants.push_back(
            {.title = figure.title,
             .caption = tr("Each ensemble keeps the size that is best on the validation rows. The "
                           "test rows show what that choice was worth."),
             .columns = book.judgedOn() == Sample::Test ? 2 : 1});
    }
    for (const Sample sample : {Sample::Validation, Sample::Test}) {
        if (sample == Sample::Test && book.judgedOn() != Sample::Test)
            continue;
        for (std::size_t v = 0; v < metrics.size(); ++v)
            figure.variants[v].panels.push_back({sample == Sample::Test ? tr("Test rows") : tr("Validation rows"),
                                                 {tr("Members")},
                                                 {figure.selectors[0].options[v]}});
        for (const std::string& name : book.models()) {
            const Contender& ensemble = book.contender(name);
            if (!ensemble.combiner || ensemble.combiner->selectionPath().size() < 2)
                continue;
            const auto bySize = scoresBySize(book, name, sample);
            for (std::size_t v = 0; v < metrics.size(); ++v) {
                Series& series = figure.variants[v].panels.back().series.emplace_back(asModel(name), ensemble.colour,
                                                                                      Series::Style::LineWithPoints);
                for (const std::vector<Scores>& byFold : bySize) {
                    Numbers values;
                    for (const Scores& scores : byFold)
                        values.push_back(valueOf(scores, metrics[v]));
                    series.y.push_back(mean(values));
                    series.x.push_back(static_cast<double>(series.y.size()));
                }
            }
        }
    }
    if (!figure.variants.front().panels.front().series.empty())
        result.figures.push_back(std::move(figure));
}

void addDiversityFigure(const RegressionRun& run, Result& result) {
    Strings learners = run.models;
    std::erase_if(learners, [&](const std::string& name) { return run.book.contender(name).combiner != nullptr; });
    const Rows rows = rowsOf(run.book.folds().front().split, Sample::Validation);
    if (learners.size() < 3 || learners.size() > 64 || rows.size() < 2)
        return;
    double threshold = 1;
    for (const Value& ensemble : result.study.get("ensembles").items())
        if (ensemble["selection"].text() == "diversity")
            threshold = ensemble["threshold"].number();
    const Diversity diversity(predictionsOf(run.book, learners, 0, rows), pickRows(run.data().target, rows), threshold);
    const Sentences names(Meaning::Model, learners);
    Figure figure{.id = "diversity", .title = tr("Diversity of the learners"), .selectors = {{tr("Measure")}}};
    for (const DiversityMeasure measure : {DiversityMeasure::Correlation, DiversityMeasure::Covariance,
                                           DiversityMeasure::Disagreement, DiversityMeasure::CoincidentFailure}) {
        const std::string label = diversityChoices()[static_cast<int>(measure)].label;
        Panel panel{.x = {.categories = names}, .y = {.categories = names}, .heatmap = {.title = tr("Diversity")}};
        for (int a = 0; a < std::ssize(learners); ++a)
            for (int b = 0; b < std::ssize(learners); ++b)
                panel.heatmap.values.push_back(a == b ? missing : diversity.between(a, b, measure));
        figure.selectors[0].options.push_back(label);
        std::string caption =
            tr("%1 diversity of each pair on the validation rows; 0 means alike. Ensembles gain most from "
               "members that are good and differ.")
                .arg(label);
        if (measure >= DiversityMeasure::Disagreement)
            caption += " " + tr("A prediction fails when it is off by more than %1.").arg(threshold);
        figure.variants.push_back({.title = figure.title, .caption = caption, .panels = {panel}});
    }
    result.figures.push_back(std::move(figure));
}

void addMemberTable(const RegressionRun& run, Result& result) {
    ResultTableBuilder table({headingOf(Meaning::Model, "model", tr("Ensemble")),
                              {"size", tr("Size"), 0},
                              headingOf(Meaning::Sentence, "members", tr("Members and weights"))});
    bool any = false;
    for (const std::string& name : run.models) {
        const Contender& ensemble = run.book.contender(name);
        if (!ensemble.combiner)
            continue;
        const Rows rows = judgedAtShortestHorizon(run);
        const MemberPredictions own(ensemble.members, [&](const std::string& member) {
            return pickRows(run.book.contender(member).predictions, rows);
        });
        const Vector weights = ensemble.combiner->weightsGiven(run.data().select(rows), own.all()).colwise().mean();
        Sentences members;
        for (const int m : risingOrder(toNumbers(-weights)))
            if (weights[m] > 0)
                members.push_back(asModel(ensemble.members[m]) + " " + formatNumber(weights[m], 2));
        table.add({name, static_cast<int>(members.size()), table.cell(members.joined("; "))});
        any = true;
    }
    if (any)
        result.tables.push_back(table.finish(
            "members", tr("Members of the ensembles"),
            tr("In the first split, and at the shortest horizon. Weights that vary are given as their means."),
            Question::Why));
}

} // namespace

void addEnsembleViews(const RegressionRun& run, Result& result) {
    addSizeFigure(run.book, result);
    addDiversityFigure(run, result);
    addMemberTable(run, result);
}

} // namespace wayfold
