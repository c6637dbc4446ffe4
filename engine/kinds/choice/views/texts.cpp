#include "engine/kinds/choice/views.h"
#include "engine/views/verdict.h"

namespace wayfold {
namespace {

std::string tailsSentence(const ChoiceRun& run) {
    const Sample sample = run.book.judgedOn();
    const Strings inTails = run.book.ranking(sample, "tails", "mean_log_likelihood");
    if (inTails.size() < 3)
        return {};
    const std::string value = formatNumber(run.book.mean(inTails.front(), sample, "tails", "mean_log_likelihood"), 4);
    return " " + (inTails.front() == run.book.ranking(sample, "all", "mean_log_likelihood").front()
                      ? tr("It is also best on the shortest and longest trips (%1).").arg(value)
                      : tr("On the shortest and longest trips, “%1” is best (%2).").arg(inTails.front(), value));
}

std::string methodOf(const ChoiceRun& run, const Result& result) {
    const ChoicePlan& plan = run.plan;
    const ChoiceRoles& roles = plan.spec.roles;
    Strings sentences = {
        tr("The study explains %1 choices among %2.").arg(plan.data().rows(), joined(plan.spec.alternativeNames())),
        describeLineup(result.models)};
    if (run.book.judgedOn() == Sample::Test)
        sentences.push_back(tr("%1 test choices took no part in any fit.").arg(result.fact("rows_test")));
    if (result.fact("rows_validation") > 0)
        sentences.push_back(
            tr("%1 validation choices told networks and trees when to stop; logit models fit on them too.")
                .arg(result.fact("rows_validation")));
    if (!roles.group.empty())
        sentences.push_back(tr("Choices with the same “%1” stay on one side of every split.").arg(roles.group));
    if (plan.deciles) {
        const auto band = [&](const Phrase& sentence, const std::vector<int>& segments) {
            sentences.push_back(sentence.arg(segments.front(), segments.back(),
                                             plan.deciles->lowerEdge(segments.front()),
                                             plan.deciles->upperEdge(segments.back())));
        };
        sentences.push_back(tr("“%1” cuts the choices into ten segments of about equal size.").arg(roles.distance));
        band(tr("Models fit on segments %1 to %2 (%3 to %4)."), plan.bands.models);
        if (!plan.lineup.ensembles.empty())
            band(tr("Ensembles fit on segments %1 to %2 (%3 to %4)."), plan.bands.ensemble);
    }
    return joined(sentences, " ");
}

} // namespace

void addChoiceTexts(const ChoiceRun& run, Result& result) {
    addVerdict(run.book, "mean_log_likelihood", result);
    if (run.plan.deciles)
        result.verdict += tailsSentence(run);
    result.method = methodOf(run, result);
}

} // namespace wayfold
