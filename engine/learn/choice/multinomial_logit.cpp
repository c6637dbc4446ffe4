#include "engine/learn/choice/family/logit_problem.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/logit_fit.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/choice/many_constants.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

class MultinomialLogit : public LogitModel {
public:
    MultinomialLogit() = default;
    MultinomialLogit(const TrainingSet& set, const LogitOptions& options, const FitContext& context) {
        const std::vector<UtilityTerm> specified = specifiedTerms(set.data, options);
        if (isPlainLogit(specified, options)) {
            fitPlain(set.data, specified, context);
            return;
        }
        const NestNetwork kernel = NestNetwork::withoutNests(set.data.choice.alternatives.size());
        const LogitSolution solution = LogitProblem(set, specified, options, context).solve({kernel});
        editSummary() = solution.estimates.summary;
        setUtility(solution.utility);
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return maskedSoftmax(utilitiesAt(data, coefficients()), data.choice.available);
    }

protected:
    void fitPlain(const Dataset& data, std::vector<UtilityTerm> terms, const FitContext& context) {
        if (LogitOfManyConstants::suits(terms)) {
            const LogitOfManyConstants fit(data, terms, context.threads, context.progress);
            editSummary() = fit.inference.summary;
            setUtility(std::move(terms), fit.coefficients, fit.inference.covariance);
            return;
        }
        const LogitFit fit(LogitDesign::of(data, terms, context.threads), LogitFit::Chosen::OneForEachCase,
                           context.progress);
        editSummary() = fit.summary;
        setUtility(std::move(terms), fit.coefficients, fit.covariance);
    }
};

/// The study's own, or else one for each alternative but the first.
std::vector<UtilityTerm> constantsOf(const ChoiceSets& choice) {
    std::vector<UtilityTerm> terms;
    std::copy_if(choice.terms.begin(), choice.terms.end(), std::back_inserter(terms), isConstant);
    if (!terms.empty())
        return terms;
    for (int j = 1; j < std::ssize(choice.alternatives); ++j)
        terms.push_back(constantOf(choice.alternatives, j));
    return terms;
}

class ObservedShares : public MultinomialLogit {
public:
    ObservedShares() = default;
    ObservedShares(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) {
        fitPlain(set.data, constantsOf(set.data.choice), context);
        constexpr std::size_t mostListed = 50; // Pages of them would bury the estimates that matter.
        if (summary().estimates.size() > mostListed)
            editSummary().estimates.clear();
    }
};

} // namespace

Learner multinomialLogitLearner() {
    return learnerOf<MultinomialLogit, LogitOptions>(
        {.id = "mnl",
         .task = Task::Choice,
         .label = tr("Multinomial logit"),
         .help = tr("The standard choice model. Its coefficients can be read, and it extrapolates smoothly."),
         .cost = {.microseconds = 0.15}});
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
