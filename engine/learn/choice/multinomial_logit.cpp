#include "engine/learn/choice/logit_fit.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

class MultinomialLogit : public LogitModel {
public:
    MultinomialLogit() = default;
    MultinomialLogit(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : MultinomialLogit(set.data, set.data.choice.terms, context) {}

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return maskedSoftmax(utilitiesOf(data, terms(), coefficients()), data.choice.available);
    }

protected:
    MultinomialLogit(const Dataset& data, std::vector<UtilityTerm> terms, const FitContext& context) {
        const LogitFit fit(LogitDesign::of(data, terms, context.threads), LogitFit::Chosen::OneForEachCase,
                           context.progress);
        editSummary() = fit.summary;
        setUtility(std::move(terms), fit.coefficients, fit.covariance);
    }
};

std::vector<UtilityTerm> constantsOf(std::vector<UtilityTerm> terms) {
    std::erase_if(terms, [](const UtilityTerm& term) { return !isConstant(term); });
    return terms;
}

class ObservedShares : public MultinomialLogit {
public:
    ObservedShares() = default;
    ObservedShares(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : MultinomialLogit(set.data, constantsOf(set.data.choice.terms), context) {}
};

} // namespace

Learner multinomialLogitLearner() {
    return learnerOf<MultinomialLogit>(
        {.id = "mnl",
         .task = Task::Choice,
         .label = tr("Multinomial logit"),
         .help = tr("The standard choice model. Its coefficients can be read, and it extrapolates smoothly.")});
}

Learner observedSharesLearner() {
    return learnerOf<ObservedShares>(
        {.id = "observed_shares",
         .task = Task::Choice,
         .label = tr("Observed shares"),
         .help = tr("The naive baseline: a logit with constants only, which knows nothing about the trip."),
         .isBaseline = true});
}

} // namespace wayfold
