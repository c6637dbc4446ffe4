#include "engine/kinds/shares/views.h"
#include "engine/views/verdict.h"

namespace wayfold {
namespace {

Sentence shareMethod(const SharePlan& plan, const Result& result) {
    const Fold& fold = plan.folds.front();
    Sentences sentences = {
        tr("Each period's sales are choices among the products then on sale, with %1 candidate terms.")
            .arg(plan.data.features.cols()),
        tr("Coefficients come from %1, and the test is on %2.")
            .arg(plan.periodsOf(fold, Sample::Train), plan.periodsOf(fold, Sample::Test))};
    if (const std::string validation = plan.periodsOf(fold, Sample::Validation); !validation.empty())
        sentences.push_back(tr("Terms and weights are chosen on %1.").arg(validation));
    if (plan.folds.size() > 1)
        sentences.push_back(tr("All this is done from %1 origins, each one period earlier. Terms and estimates are "
                               "those of the latest.")
                                .arg(plan.folds.size()));
    sentences.push_back(describeLineup(result.models));
    sentences.push_back(
        tr("Standard errors take every sale as independent and the attributes as complete, so they are too small."));
    return sentences.joined(" ");
}

} // namespace

void addShareTexts(const SharePlan& plan, const ScoreBook& book, Result& result) {
    addVerdict(book, plan.losses.front().metric(), result);
    result.method = shareMethod(plan, result);
}

} // namespace wayfold
