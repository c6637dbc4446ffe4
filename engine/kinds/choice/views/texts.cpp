#include "engine/kinds/choice/views.h"
#include "engine/result/brief.h"
#include "engine/views/verdict.h"

namespace wayfold {
namespace {

std::string tailsSentence(const ChoiceRun& run, const std::string& model) {
    const double value = run.book.mean(model, Sample::Test, "tails", "mean_log_likelihood");
    return std::isnan(value) ? ""
                             : " " + tr("On the shortest and longest trips it scores %1.").arg(formatNumber(value, 4));
}

/// Estimates from a band of distances need not hold for all trips, so whatever shows them says so.
void noteBands(const ChoicePlan& plan, Result& result) {
    const std::vector<int>& band = plan.bands.models;
    if (plan.bands.columns.empty() && (!plan.deciles || band == DistanceBands().models))
        return;
    const Sentence note =
        !plan.bands.columns.empty()
            ? Sentence(tr("The models rest only on the %1 choices within the bands.")
                           .arg(plan.fittedAmong(plan.fold.modelRows)))
            : say(tr("The models rest only on the %1 choices whose “%2” is from %3 to %4 (segments %5 to %6)."),
                  plan.fittedAmong(plan.fold.modelRows), asInput(plan.spec.roles.distance),
                  plan.deciles->lowerEdge(band.front()), plan.deciles->upperEdge(band.back()), band.front(),
                  band.back());
    addAssumption(result, note,
                  {"estimates", "fit_statistics", "values_of_time", "scenarios", "elasticities", "model_comparison",
                   "tastes", "consumer_surplus", "willingness_to_pay", "scenario_answers", "scenario_changes",
                   "region"});
    result.findings.push_back(
        {Severity::Note,
         note + " " + tr("For estimates and values of time that hold for all trips, remove the bands.")});
}

Sentence methodOf(const ChoiceRun& run, const Result& result) {
    const ChoicePlan& plan = run.plan;
    const ChoiceRoles& roles = plan.spec.roles;
    Sentences sentences = {tr("The study explains %1 choices among %2.")
                               .arg(plan.choiceCount(), plan.hasManyAlternatives()
                                                            ? tr("%1 alternatives").arg(plan.spec.alternatives.size())
                                                            : joined(plan.spec.alternativeNames())),
                           describeLineup(result.models)};
    if (run.book.judgedOn() == Sample::Test)
        sentences.push_back(tr("%1 test choices took no part in any fit.").arg(result.fact("rows_test")));
    if (result.fact("rows_validation") > 0)
        sentences.push_back(tr("%1 validation choices told networks and trees when to stop, and curves how far to "
                               "bend; logit models fit on them too.")
                                .arg(result.fact("rows_validation")));
    if (plan.data().choice.areCounts)
        sentences.push_back(tr("They are counted in %1 rows. A row stays on one side of every split, and robust errors "
                               "are clustered by it.")
                                .arg(result.fact("rows_of_counts")));
    if (!roles.group.empty())
        sentences.push_back(tr("Choices with the same “%1” stay on one side of every split.").arg(roles.group));
    if (plan.deciles) {
        const auto band = [&](const Phrase& sentence, const std::vector<int>& segments) {
            sentences.push_back(sentence.arg(segments.front(), segments.back(),
                                             plan.deciles->lowerEdge(segments.front()),
                                             plan.deciles->upperEdge(segments.back())));
        };
        sentences.push_back(
            say(tr("“%1” cuts the choices into ten segments of about equal size."), asInput(roles.distance)));
        band(tr("Models fit on segments %1 to %2 (%3 to %4)."), plan.bands.models);
        if (!plan.lineup.ensembles.empty())
            band(tr("Ensembles fit on segments %1 to %2 (%3 to %4)."), plan.bands.ensemble);
    }
    for (const ColumnBand& band : plan.bands.columns)
        sentences.push_back(tr("Of the ten segments by “%1”, models fit on %2 to %3, and ensembles on %4 to %5.")
                                .arg(band.column, band.models.front(), band.models.back(), band.ensemble.front(),
                                     band.ensemble.back()));
    if (!plan.laterFolds.empty())
        sentences.push_back(tr("Scores are means over %1 random splits.").arg(plan.laterFolds.size() + 1));
    return sentences.joined(" ");
}

} // namespace

void addChoiceTexts(const ChoiceRun& run, Result& result) {
    addChoiceTexts(run, Recommendation::of(run.book, "mean_log_likelihood", result.study), result);
}

void addChoiceTexts(const ChoiceRun& run, const Recommendation& choice, Result& result) {
    addVerdict(run.book, "mean_log_likelihood", choice, result);
    if (run.plan.deciles)
        result.verdict += tailsSentence(run, result.recommended);
    noteBands(run.plan, result);
    result.method = methodOf(run, result);
}

} // namespace wayfold
