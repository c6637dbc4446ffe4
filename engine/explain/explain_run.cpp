#include "engine/explain/explain_run.h"

#include "engine/core/error.h"
#include "engine/explain/explanation_views.h"
#include "engine/study/explain_options.h"

namespace wayfold {
namespace {

void addChosenRows(const ScoreBook& book, const std::vector<int>& rows, const Progress& progress, Result& result) {
    std::vector<Explanation> explanations;
    for (const int row : rows) {
        progress.report(tr("Explaining predictions"), 1);
        explanations.push_back(explain(result, book.data(), book.folds().front(), {row - 1}, progress));
        result.figures.push_back(figureOf(explanations.back(), result));
        result.figures.back().id += "_" + std::to_string(row);
    }
    result.tables.push_back({.id = "explanations", .table = tableOf(explanations)});
}

} // namespace

void addExplanations(const Explained& run, const RunContext& context, Result& result) {
    for (const Choice& label : labelsOfExplanations())
        result.labels.push_back(label);
    if (result.recommended.empty())
        return;
    const auto options = result.study.section<ExplainOptions>("explain");
    constexpr std::size_t mostAlternatives = 50; // Each has inputs of its own, and each input moves all of them.
    if (options.effects && run.book.data().choice.alternatives.size() > mostAlternatives)
        result.findings.push_back(
            {Severity::Note, tr("Effect curves are not drawn for more than %1 alternatives.").arg(mostAlternatives)});
    else if (options.effects)
        addEffects(run, context, result);
    if (options.failures)
        addFailures(run, context.progress, result);
    if (!options.rows.empty())
        blaming("explain.rows", [&] { addChosenRows(run.book, options.rows, context.progress, result); });
}

} // namespace wayfold
