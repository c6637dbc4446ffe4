#include "engine/views/selection_views.h"

#include "engine/evaluate/metric.h"
#include "engine/learn/choice/term_selection.h"
#include "engine/learn/model.h"
#include "engine/result/figure_summary.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>
#include <map>

namespace wayfold {
namespace {

Figure pathFigure(const FittedEntry& model, const TermSelection& selection) {
    const Metric metric = findMetric(selection.metric);
    Panel panel{.x = {tr("Step")}, .y = {metric.label}};
    Series& series = panel.series.emplace_back(asModel(model.name), model.colour, Series::Style::LineWithPoints);
    for (const TermSelection::Step& step : selection.path) {
        series.x.push_back(static_cast<double>(series.y.size() + 1));
        series.y.push_back(metric.higherIsBetter ? -step.loss : step.loss);
        Sentence move = (step.added ? "+ " : "− ") + asInput(step.term);
        if (!step.replaced.empty())
            move += " − " + asInput(step.replaced);
        panel.x.categories.push_back(step.term.empty() ? Sentence(tr("start")) : move);
    }
    return {.title = say(tr("Selection path: %1"), asModel(model.name)),
            .caption =
                tr("On the validation rows, after each step. It ends with %1 terms.").arg(selection.terms.size()),
            .panels = {panel},
            .summary = summaryOfPath(panel, series)};
}

ResultTable termsSideBySide(const Result& result) {
    std::vector<ResultTableBuilder::Heading> headings = {headingOf(Meaning::Input, "term", tr("Term"))};
    std::vector<const FittedEntry*> logits;
    Strings terms;
    for (const FittedEntry& model : result.models) {
        if (model.isBaseline || model.summary.estimates.empty())
            continue;
        headings.push_back({"estimate:" + logits.emplace_back(&model)->name, asModel(model.name)});
        for (const Estimate& estimate : model.summary.estimates)
            if (std::find(terms.begin(), terms.end(), estimate.parameter) == terms.end())
                terms.push_back(estimate.parameter);
    }
    ResultTableBuilder table(headings);
    for (const std::string& term : terms) {
        std::vector<Value> row = {term};
        for (const FittedEntry* model : logits) {
            const std::vector<Estimate>& own = model->summary.estimates;
            const auto found = std::find_if(own.begin(), own.end(),
                                            [&](const Estimate& estimate) { return estimate.parameter == term; });
            row.emplace_back(found == own.end() ? missing : found->value);
        }
        table.add(row);
    }
    return table.finish(
        "terms", tr("Terms side by side"),
        tr("The estimates of each model. Terms were selected to forecast, so their signs need not be causal."),
        Question::Why);
}

} // namespace

void addSelectionViews(Result& result) {
    Figure figure{
        .id = "selection_path", .title = tr("Selection path"), .selectors = {{tr("Model")}}, .question = Question::Why};
    TableBuilder path({"model", "step", "action", "term", "terms", "loss", "replaces"});
    std::map<std::pair<std::string, std::string>, Strings> skippedBy;
    for (const FittedEntry& model : result.models) {
        const auto* selecting =
            model.repeats.empty() ? nullptr : dynamic_cast<const Selecting*>(model.repeats.front().get());
        if (!selecting || selecting->selection().path.empty())
            continue;
        const TermSelection& selection = selecting->selection();
        figure.selectors[0].options.push_back(asModel(model.name));
        figure.variants.push_back(pathFigure(model, selection));
        for (int number = 0; const TermSelection::Step& step : selection.path)
            path.add({model.name, number++,
                      step.term.empty() ? "start"
                      : step.added      ? "add"
                                        : "remove",
                      step.term, step.size, step.loss, step.replaced});
        for (const TermSelection::Skipped& skipped : selection.skipped)
            skippedBy[{skipped.term, skipped.reason}].push_back(model.name);
    }
    if (figure.variants.empty())
        return;
    result.figures.push_back(std::move(figure));
    result.tables.insert(result.tables.end(),
                         {termsSideBySide(result), {.id = "selection_path", .table = path.finish()}});
    ResultTableBuilder skipped({headingOf(Meaning::Input, "term", tr("Term")),
                                headingOf(Meaning::Sentence, "reason", tr("Reason")),
                                headingOf(Meaning::Sentence, "models", tr("Models"))});
    for (const auto& [what, models] : skippedBy)
        skipped.add({what.first, skipped.cell(asRemarkOfLearner(what.second)),
                     skipped.cell(Sentences(Meaning::Model, models).joined())});
    if (!skippedBy.empty())
        result.tables.push_back(skipped.finish("skipped", tr("Skipped candidates"),
                                               tr("The training rows cannot tell their effect."), Question::Why));
}

} // namespace wayfold
