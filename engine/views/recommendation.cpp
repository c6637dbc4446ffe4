#include "engine/views/recommendation.h"

#include "engine/evaluate/design_effect.h"
#include "engine/evaluate/gain.h"
#include "engine/study/verdict_options.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

std::size_t choosingFold(const ScoreBook& book) {
    const bool isInTime = !book.folds().front().periods.empty();
    return isInTime ? book.folds().size() - 1 : 0;
}

Sample choosingSample(const ScoreBook& book) {
    return rowsOf(book.folds()[choosingFold(book)].split, Sample::Validation).empty() ? Sample::Train
                                                                                      : Sample::Validation;
}

/// An ensemble has that of its largest member.
const FitSummary& largestFitIn(const ScoreBook& book, const std::string& name) {
    const FitSummary* largest = &book.contender(name).summary;
    for (const std::string& member : book.contender(name).members)
        if (const FitSummary& fit = book.contender(member).summary;
            fit.likelihood.parameters > largest->likelihood.parameters)
            largest = &fit;
    return *largest;
}

/// What one parameter adds by chance to the mean log-likelihood of the training rows, and takes from that of others.
double priceOfAParameter(const ScoreBook& book, const FitSummary& fit) {
    const Vector weights = pickRows(book.data().weights, rowsOf(book.folds().front().split, Sample::Train));
    return designEffectOf(fit.estimates, weights) / weights.sum();
}

/// Of a choice model on the training rows: the AIC, over twice their weight.
double penalisedLoss(const ScoreBook& book, const std::string& name) {
    const FitSummary& fit = largestFitIn(book, name);
    return fit.likelihood.parameters * priceOfAParameter(book, fit) -
           book.mean(name, Sample::Train, "all", "mean_log_likelihood");
}

/// Of one choice model over another, on the validation rows.
Gain gainOnValidation(const ScoreBook& book, const std::string& model, const std::string& other) {
    const std::string metric = "mean_log_likelihood";
    const std::vector<int> ownUnits;
    PairedLosses losses(book.data(), metric, ownUnits);
    losses.add(book.contender(model).predictions, book.contender(other).predictions,
               rowsOf(book.folds().front().split, Sample::Validation));
    return losses.gainAround(book.mean(model, Sample::Validation, "all", metric) -
                             book.mean(other, Sample::Validation, "all", metric));
}

bool isEstimated(const Contender& model) {
    return !model.isBaseline && model.members.empty() && model.summary.likelihood.parameters > 0;
}

/// Of the estimated models that `best` does not clearly beat on validation rows, the one with the fewest parameters
/// whose AIC is within 2 of the lowest.
std::string simplestBeside(const ScoreBook& book, const std::string& best, Strings rivals) {
    const bool hasValidation = choosingSample(book) == Sample::Validation;
    std::erase_if(rivals, [&](const std::string& name) {
        return !isEstimated(book.contender(name)) || (hasValidation && gainOnValidation(book, best, name).isClear());
    });
    const Numbers losses = transformed(rivals, [&](const std::string& name) { return penalisedLoss(book, name); });
    const Rows order = risingOrder(losses);
    const auto fitOf = [&](int i) -> const FitSummary& { return book.contender(rivals[i]).summary; };
    const double limit = losses[order.front()] + priceOfAParameter(book, fitOf(order.front()));
    int simplest = order.front();
    for (const int i : order)
        if (losses[i] <= limit && fitOf(i).likelihood.parameters < fitOf(simplest).likelihood.parameters)
            simplest = i;
    return rivals[simplest];
}

/// The best average among `ranking`, if it lies within one standard error of `best`; otherwise `best`.
std::string meanBeside(const ScoreBook& book, const std::string& best, const Strings& ranking) {
    const auto average =
        std::ranges::find(ranking, "average", [&](const std::string& name) { return book.contender(name).method; });
    if (average == ranking.end() || choosingSample(book) != Sample::Validation)
        return best;
    const Gain lead = gainOnValidation(book, best, *average);
    const double error = (lead.high - lead.low) / 4;
    return lead.value > error ? best : *average;
}

/// Keeps chance from deciding between choice models that score alike.
void settleNearTie(const ScoreBook& book, const Strings& ranking, Recommendation& found) {
    const bool isOfEstimates = isEstimated(book.contender(found.model));
    const std::string preferred =
        isOfEstimates ? simplestBeside(book, found.model, ranking) : meanBeside(book, found.model, ranking);
    if (preferred == found.model)
        return;
    found.model = preferred;
    found.grounds = isOfEstimates ? Grounds::Simplest : Grounds::Mean;
}

} // namespace

Strings rankingBeforeTest(const ScoreBook& book, const std::string& metric) {
    const std::size_t fold = choosingFold(book);
    const Sample sample = choosingSample(book);
    const double sign = findMetric(metric).higherIsBetter ? -1 : 1;
    Numbers losses;
    for (const std::string& name : book.models()) {
        const Numbers byFold = book.values(name, sample, "all", metric);
        double loss = fold < byFold.size() ? sign * byFold[fold] : missing;
        if (sample == Sample::Train && book.data().isChoice())
            loss = penalisedLoss(book, name);
        losses.push_back(std::isnan(loss) ? infinity : loss);
    }
    return pick(book.models(), risingOrder(losses));
}

Recommendation Recommendation::of(const ScoreBook& book, const std::string& metric, const Study& study) {
    Recommendation found{.grounds = choosingSample(book) == Sample::Train ? Grounds::Training : Grounds::Validation};
    const Strings ranking = rankingBeforeTest(book, metric);
    for (const std::string& name : ranking) {
        const bool isBaseline = book.contender(name).isBaseline;
        if (isBaseline && found.baseline.empty())
            found.baseline = name;
        if (!isBaseline && found.model.empty())
            found.model = name;
    }
    if (const int picked = findName(ranking, study.section<VerdictOptions>("verdict").model); picked >= 0)
        found = {ranking[picked], found.baseline, Grounds::PickedByUser};
    else if (const int named = findName(ranking, "recommended"); named >= 0)
        found = {ranking[named], found.baseline, Grounds::NamedSo};
    else if (book.data().isChoice() && !found.model.empty())
        settleNearTie(book, ranking, found);
    if (found.model.empty())
        return found;
    if (const auto member = std::ranges::find_first_of(ranking, book.contender(found.model).members);
        member != ranking.end())
        found.bestMember = *member;
    return found;
}

std::string bestBaselineOnJudgedRows(const ScoreBook& book, const std::string& metric) {
    const double sign = findMetric(metric).higherIsBetter ? -1 : 1;
    std::string best;
    double least = infinity;
    for (const std::string& name : book.models()) {
        const double loss = sign * book.mean(name, book.judgedOn(), "all", metric);
        if (book.contender(name).isBaseline && loss < least) {
            best = name;
            least = loss;
        }
    }
    return best;
}

Strings leadingWith(Strings names, const std::string& first) {
    if (const auto found = std::find(names.begin(), names.end(), first); found != names.end())
        std::rotate(names.begin(), found, found + 1);
    return names;
}

} // namespace wayfold
