#include "engine/combine/combiner.h"
#include "engine/combine/diversity.h"
#include "engine/evaluate/metrics.h"
#include "engine/regression/ensemble_sizes.h"
#include "engine/regression/regression_report.h"
#include "engine/result/result_table_builder.h"

namespace wayfold {
namespace {

void addDiversityFigure(const RegressionRun& run, Result& result) {
    Strings learners = run.models;
    std::erase_if(learners, [&](const std::string& name) { return run.book.contender(name).combiner != nullptr; });
    const Rows rows = rowsOf(run.book.folds().front().split, Sample::Validation);
    if (learners.size() < 3 || learners.size() > 64 || rows.size() < 2)
        return;
    const double threshold = failureThresholdOf(result.study);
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
    addEnsembleSizeViews(run.book, result);
    addDiversityFigure(run, result);
    addMemberTable(run, result);
}

} // namespace wayfold
