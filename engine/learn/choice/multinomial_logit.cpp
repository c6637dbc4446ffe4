#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

class MultinomialLogit : public LogitModel {
public:
    MultinomialLogit() = default;
    MultinomialLogit(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : MultinomialLogit(set.data, set.data.choice.terms, context.progress) {}

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return maskedSoftmax(utilitiesOf(data, terms(), coefficients()), data.choice.available);
    }

protected:
    MultinomialLogit(const Dataset& data, std::vector<UtilityTerm> terms, const Progress& progress) {
        const ScreenedDesign screened = screen(LogitDesign::of(data, terms));
        const LogitMaximum best = maximiseLogit(screened.design, progress);
        const LikelihoodMaximum maximum{.point = best.coefficients,
                                        .logLikelihood = best.point.logLikelihood,
                                        .iterations = best.iterations,
                                        .ending = best.ending,
                                        .unbounded = best.unbounded,
                                        .free = allRows(best.coefficients.size()),
                                        .information = best.point.information,
                                        .scores = scoresOf(screened.design, best.point.residuals)};
        editSummary() = summarise(screened, maximum);
        setUtility(std::move(terms), coefficientsOf(screened, maximum.point), covarianceOf(screened, maximum));
    }
};

std::vector<UtilityTerm> constantsOf(std::vector<UtilityTerm> terms) {
    std::erase_if(terms, [](const UtilityTerm& term) {
        return std::find(term.columns.begin(), term.columns.end(), UtilityTerm::constant) == term.columns.end();
    });
    return terms;
}

class ObservedShares : public MultinomialLogit {
public:
    ObservedShares() = default;
    ObservedShares(const TrainingSet& set, NoOptions /*options*/, const FitContext& context)
        : MultinomialLogit(set.data, constantsOf(set.data.choice.terms), context.progress) {}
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
