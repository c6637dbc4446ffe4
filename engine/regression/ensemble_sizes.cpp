#include "engine/regression/ensemble_sizes.h"

#include "engine/combine/combiner.h"
#include "engine/combine/diversity.h"
#include "engine/evaluate/metrics.h"
#include "engine/evaluate/rank_tests.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

const Strings metricsBySize = {"r2", "mae"};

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

/// Means over the folds, with one standard deviation where there are several.
Series curveOf(const Contender& ensemble, const std::vector<std::vector<Scores>>& bySize, const std::string& metric) {
    Series series{asModel(ensemble.name), ensemble.colour, Series::Style::LineWithErrorBars};
    for (const std::vector<Scores>& byFold : bySize) {
        const Numbers values = transformed(byFold, [&](const Scores& scores) { return valueOf(scores, metric); });
        series.y.push_back(mean(values));
        series.x.push_back(static_cast<double>(series.y.size()));
        if (bySize.front().size() > 1) {
            series.low.push_back(mean(values) - standardDeviation(values));
            series.high.push_back(mean(values) + standardDeviation(values));
        }
    }
    return series;
}

/// A curve for each ensemble, and last the level of their members' mean score.
Panel sizePanel(const ScoreBook& book, const Strings& ensembles, Sample sample, const std::string& metric) {
    Panel panel{
        sample == Sample::Test ? tr("Test rows") : tr("Validation rows"), {tr("Members")}, {findMetric(metric).label}};
    Strings singles;
    double largest = 1;
    for (const std::string& name : ensembles) {
        const Contender& ensemble = book.contender(name);
        largest = std::max(
            largest, panel.series.emplace_back(curveOf(ensemble, scoresBySize(book, name, sample), metric)).x.back());
        std::ranges::copy_if(ensemble.members, std::back_inserter(singles),
                             [&](const std::string& member) { return findName(singles, member) < 0; });
    }
    const double level = mean(withoutMissing(
        transformed(singles, [&](const std::string& name) { return book.mean(name, sample, "all", metric); })));
    panel.series.push_back(
        {tr("Single models, mean"), greyColour, Series::Style::Dashed, {1, largest}, {level, level}});
    return panel;
}

Figure sizeFigure(const ScoreBook& book, const Strings& ensembles) {
    Figure figure{.id = "ensemble_size", .title = tr("Score against ensemble size"), .selectors = {{tr("Metric")}}};
    std::string caption = tr("Each ensemble keeps the size that is best on the validation rows. The test rows show "
                             "what that choice was worth.");
    if (book.folds().size() > 1)
        caption += " " + tr("The spread is one standard deviation over the %1 splits.").arg(book.folds().size());
    for (const std::string& metric : metricsBySize) {
        figure.selectors[0].options.push_back(findMetric(metric).label);
        Figure variant{.title = figure.title,
                       .caption = caption,
                       .panels = {sizePanel(book, ensembles, Sample::Validation, metric)}};
        if (book.judgedOn() == Sample::Test)
            variant.panels.push_back(sizePanel(book, ensembles, Sample::Test, metric));
        variant.columns = static_cast<int>(variant.panels.size());
        figure.variants.push_back(std::move(variant));
    }
    return figure;
}

/// Ranks the series of each variant's last panel, with each size from 2 as a block.
void addRanksOverSizes(const Figure& sizes, Result& result) {
    Figure figure{.id = "ranks_over_sizes", .title = tr("Ranks over ensemble sizes"), .selectors = sizes.selectors};
    for (std::size_t v = 0; v < metricsBySize.size(); ++v) {
        const std::vector<Series>& curves = sizes.variants[v].panels.back().series;
        const auto ensembles = std::span(curves).first(curves.size() - 1);
        const Index blocks =
            std::ranges::min(transformed(ensembles, [](const Series& one) { return std::ssize(one.y); })) - 1;
        Matrix losses = Matrix::Constant(blocks, std::ssize(curves), curves.back().y.front());
        for (Index m = 0; m < std::ssize(ensembles); ++m)
            losses.col(m) = toVector(ensembles[m].y).segment(1, blocks);
        if (blocks < 2 || !losses.allFinite())
            return;
        const double sign = findMetric(metricsBySize[v]).higherIsBetter ? -1 : 1;
        // Rounded to float, so that equal ensembles tie whatever their order of summation.
        const RankComparison ranks(sign * losses.cast<float>().cast<double>(), PairTest::Nemenyi, 0.05);
        RankDiagram diagram{{}, {}, ranks.meanRanks, ranks.cliques, ranks.criticalDifference};
        for (const Series& series : pick(curves, ranks.order)) {
            diagram.names.push_back(series.name);
            diagram.colours.push_back(series.colour);
        }
        figure.variants.push_back({.title = figure.title,
                                   .caption = tr("Mean rank over the sizes from 2 to %1; 1 is best. The sizes share "
                                                 "their members and rows, so differences look surer than they are.")
                                                  .arg(blocks + 1),
                                   .panels = {{.ranks = diagram}}});
    }
    result.figures.push_back(std::move(figure));
}

ResultTable pathTable(const ScoreBook& book, const Strings& ensembles, double threshold) {
    ResultTableBuilder table({headingOf(Meaning::Model, "model", tr("Ensemble")),
                              {"size", tr("Size"), 0},
                              headingOf(Meaning::Sentence, "change", tr("Members in and out")),
                              {"r2", tr("R²"), 4},
                              {"mae", tr("MAE"), 4},
                              {"mse", tr("MSE"), 4},
                              {"rmse", tr("RMSE"), 4},
                              {"cfd", tr("CFD"), 4}});
    const Rows validation = rowsOf(book.folds().front().split, Sample::Validation);
    for (const std::string& name : ensembles) {
        const Contender& ensemble = book.contender(name);
        if (ensemble.members.size() > 64) // The most that Diversity takes.
            continue;
        const Diversity diversity(predictionsOf(book, ensemble.members, 0, validation),
                                  pickRows(book.data().target, validation), threshold);
        const auto bySize = scoresBySize(book, name, book.judgedOn());
        Vector before = Vector::Zero(std::ssize(ensemble.members));
        for (int size = 0; const Vector& weights : ensemble.combiner->selectionPath()) {
            Sentences changes;
            for (const int m : rowsWhere(weights.size(), [&](int m) { return (weights[m] > 0) != (before[m] > 0); }))
                changes.push_back(Sentence(weights[m] > 0 ? "+ " : "− ") + asModel(ensemble.members[m]));
            const Rows members = rowsWhere(weights.size(), [&](int m) { return weights[m] > 0; });
            const Scores& scores = bySize[size++].front();
            const double rmse = valueOf(scores, "rmse");
            table.add({name, size, table.cell(changes.joined()), valueOf(scores, "r2"), valueOf(scores, "mae"),
                       rmse * rmse, rmse, members.size() > 1 ? diversity.coincidentFailure(members) : missing});
            before = weights;
        }
    }
    return table.finish("ensemble_path", tr("Ensembles, member by member"),
                        tr("In the first split, on the %1 rows. CFD is the members' coincident failure diversity on "
                           "the validation rows.")
                            .arg(sampleLabel(book.judgedOn())),
                        Question::Why);
}

} // namespace

Matrix predictionsOf(const ScoreBook& book, const Strings& models, std::size_t fold, const Rows& rows) {
    Matrix predictions(rows.size(), models.size());
    for (Index m = 0; m < predictions.cols(); ++m)
        predictions.col(m) = pickRows(book.contender(models[m], fold).predictions, rows);
    return predictions;
}

double failureThresholdOf(const Study& study) {
    double threshold = 1;
    for (const Value& ensemble : study.get("ensembles").items())
        if (ensemble["selection"].text() == "diversity")
            threshold = ensemble["threshold"].number();
    return threshold;
}

void addEnsembleSizeViews(const ScoreBook& book, Result& result) {
    Strings ensembles = book.models();
    std::erase_if(ensembles, [&](const std::string& name) {
        const Contender& model = book.contender(name);
        return !model.combiner || model.combiner->selectionPath().size() < 2;
    });
    if (ensembles.empty())
        return;
    const Figure sizes = sizeFigure(book, ensembles);
    result.figures.push_back(sizes);
    if (ensembles.size() > 1)
        addRanksOverSizes(sizes, result);
    result.tables.push_back(pathTable(book, ensembles, failureThresholdOf(result.study)));
}

} // namespace wayfold
