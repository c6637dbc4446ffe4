#include "engine/views/recommendation.h"

#include "engine/study/verdict_options.h"

#include <algorithm>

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

/// An ensemble has those of its largest member.
double parametersIn(const ScoreBook& book, const std::string& name) {
    const Contender& model = book.contender(name);
    int count = model.summary.likelihood.parameters;
    for (const std::string& member : model.members)
        count = std::max(count, book.contender(member).summary.likelihood.parameters);
    return count;
}

} // namespace

Strings rankingBeforeTest(const ScoreBook& book, const std::string& metric) {
    const std::size_t fold = choosingFold(book);
    const Sample sample = choosingSample(book);
    const double sign = findMetric(metric).higherIsBetter ? -1 : 1;
    const double trainingWeight = pickRows(book.data().weights, rowsOf(book.folds()[fold].split, Sample::Train)).sum();
    Numbers losses;
    for (const std::string& name : book.models()) {
        const Numbers byFold = book.values(name, sample, "all", metric);
        double loss = fold < byFold.size() ? sign * byFold[fold] : missing;
        if (sample == Sample::Train && book.data().isChoice())
            loss += parametersIn(book, name) / trainingWeight;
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
        return {ranking[picked], found.baseline, Grounds::PickedByUser};
    if (const int named = findName(ranking, "recommended"); named >= 0)
        return {ranking[named], found.baseline, Grounds::NamedSo};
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
