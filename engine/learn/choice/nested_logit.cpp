#include "engine/learn/choice/family/logit_problem.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/nested_likelihood.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

template <bool Crossing>
struct NestedOptions : LogitOptions {
    Value nests;

    void describe(Binder& binder) {
        binder
            .add("nests", nests, tr("Nests"),
                 Crossing
                     ? tr("Alternatives that are close substitutes go into one nest. One may be in several.")
                     : tr("Alternatives that are close substitutes go into one nest. A nest may hold other nests."))
            .as(ParameterType::Nests);
        LogitOptions::describe(binder);
    }
};

/// Nests of one level over plain terms have a faster likelihood of their own.
LikelihoodMaximum estimatePlainNests(const LogitDesign& design, const std::vector<int>& nestOf,
                                     const std::vector<ModelParameter>& lambdas, const Progress& progress) {
    const LogitMaximum multinomial = maximiseLogit(design, progress);
    const Index terms = design.x.rows();
    const Index size = terms + std::ssize(lambdas);
    Vector start = Vector::Ones(size);
    start.head(terms) = multinomial.coefficients;

    const NestedLikelihood likelihood(design, nestOf);
    QuasiNewtonOptions options{.lower = Vector::Constant(size, -infinity),
                               .upper = Vector::Constant(size, infinity),
                               .tolerance = 1e-13 * design.chosen.sum()};
    for (Index k = terms; k < size; ++k) {
        options.lower[k] = lambdas[k - terms].lower;
        options.upper[k] = 1;
    }
    const double meanWeight = design.chosen.sum() / design.cases();
    options.curvature = outerProducts(likelihood.scores(start) / std::sqrt(meanWeight));
    options.curvature.diagonal().array() += 1e-6 * meanWeight;
    boundBySigns(design, options.lower, options.upper);
    for (const int k : multinomial.unbounded)
        options.lower[k] = options.upper[k] = start[k];

    const Objective objective = [&](const Vector& at, Vector& gradient) { return likelihood.evaluate(at, gradient); };
    const Maximum best = maximise(objective, start, options, progress);
    const Rows free =
        rowsWhere(size, [&](int k) { return best.point[k] > options.lower[k] && best.point[k] < options.upper[k]; });
    return {.point = best.point,
            .logLikelihood = best.value,
            .iterations = multinomial.iterations + best.iterations,
            .ending = std::max(best.ending, endingAsAStart(multinomial)),
            .unbounded = multinomial.unbounded,
            .free = free,
            .information = subSquare(likelihood.information(best.point, progress), free),
            .scores = pickRows(likelihood.scores(best.point), free)};
}

void remarkOnLambda(const ModelParameter& lambda, Estimate& estimate, Strings& warnings) {
    estimate.nullValue = 1;
    if (lambda.isHeld()) {
        estimate.caution = lambda.caution;
    } else if (const bool isHigh = estimate.value >= lambda.upper; isHigh || estimate.value <= lambda.lower) {
        estimate.caution = isHigh ? tr("on its upper bound") : tr("on its lower bound");
        warnings.push_back(isHigh ? lambda.onUpper : lambda.onLower);
    }
}

/// The nests whose λ does nothing that the terms cannot do, as when those already fit every share exactly.
Rows undeterminedNests(const LogitDesign& design, const std::vector<int>& nestOf, const Vector& point) {
    const Index terms = design.x.rows();
    if (terms == 0)
        return {};
    const Matrix products = outerProducts(NestedLikelihood(design, nestOf).scores(point));
    const Matrix shared = products.topRightCorner(terms, point.size() - terms);
    const Matrix explained = product(shared.transpose(), solveSymmetric(products.topLeftCorner(terms, terms), shared));
    return rowsWhere(explained.rows(), [&](int nest) {
        const double own = products(terms + nest, terms + nest);
        return own > 0 && explained(nest, nest) > (1 - 1e-9) * own;
    });
}

template <bool Crossing>
class NestedLogit : public LogitModel {
public:
    NestedLogit() = default;
    NestedLogit(const TrainingSet& set, const NestedOptions<Crossing>& options, const FitContext& context)
        : network_(options.nests, set.data.choice.alternatives, Crossing) {
        const ChoiceSets& choice = set.data.choice;
        Strings warnings;
        const std::vector<ModelParameter> own =
            network_.parameters(options.nests.keys(), choice.alternatives, choice.available, warnings);
        const std::vector<UtilityTerm> specified = specifiedTerms(set.data, options);
        if (isPlainLogit(specified, options) && !network_.plainNests().empty()) {
            fitPlain(set.data, specified, own, context);
        } else {
            const LogitSolution solution = LogitProblem(set, specified, options, context).solve({network_, own});
            editSummary() = solution.estimates.summary;
            setUtility(solution.utility);
            own_ = solution.own;
        }
        for (const Strings& more : {warnings, network_.warningsOnOrder(options.nests.keys(), own_)})
            editSummary().warnings.insert(summary().warnings.end(), more.begin(), more.end());
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        Vector sums;
        return network_.probabilities(utilitiesAt(data, coefficients()), data.choice.available, own_, sums);
    }

    Matrix sharesAt(const Matrix& utilities, const Matrix& available, Vector& sums) const override {
        return network_.probabilities(utilities, available, own_, sums);
    }

    bool isMultinomial() const override { return false; }

    Vector logSums(const Matrix& utilities, const Matrix& available) const override {
        Vector sums;
        network_.probabilities(utilities, available, own_, sums);
        return sums;
    }

protected:
    void serializeState(Archive& archive) override {
        LogitModel::serializeState(archive);
        if (archive.version() >= 3) {
            archive(network_, own_);
            return;
        }
        std::vector<int> nestOf;
        archive(nestOf, own_);
        network_ = NestNetwork(nestOf, static_cast<int>(own_.size()));
    }

private:
    void fitPlain(const Dataset& data, const std::vector<UtilityTerm>& specified,
                  const std::vector<ModelParameter>& lambdas, const FitContext& context) {
        const ScreenedDesign screened = screen(LogitDesign::of(data, specified, context.threads));
        LikelihoodMaximum maximum =
            estimatePlainNests(screened.design, network_.plainNests(), lambdas, context.progress);
        Strings freedoms;
        for (const ModelParameter& lambda : lambdas) {
            maximum.extraNames.push_back(lambda.name);
            if (!lambda.isHeld())
                freedoms.push_back(lambda.meaning);
        }
        const Inference inference = infer(screened, maximum);
        editSummary() = inference.summary;
        setUtility(specified, coefficientsOf(screened, maximum.point), inference.covariance, freedoms);
        own_ = maximum.point.tail(std::ssize(lambdas));
        const Rows flat = undeterminedNests(screened.design, network_.plainNests(), maximum.point);
        for (int m = 0; m < std::ssize(lambdas); ++m) {
            Estimate& estimate = editSummary().estimates[specified.size() + m];
            if (lambdas[m].isHeld() || !std::ranges::binary_search(flat, m)) {
                remarkOnLambda(lambdas[m], estimate, editSummary().warnings);
                continue;
            }
            estimate = {estimate.parameter, estimate.value, missing, missing, tr("not determined"), 1};
            editSummary().warnings.push_back(
                tr("The data do not determine “%1”: every value fits as well, so it says nothing about substitutes. "
                   "Add an attribute that differs between the alternatives.")
                    .arg(estimate.parameter));
        }
    }

    NestNetwork network_;
    Vector own_;
};

} // namespace

Learner nestedLogitLearner() {
    return learnerOf<NestedLogit<false>, NestedOptions<false>>(
        {.id = "nested_logit",
         .task = Task::Choice,
         .label = tr("Nested logit"),
         .help = tr("A logit in which similar alternatives, such as bus and rail, draw more from each other."),
         .cost = {.microseconds = 0.5}});
}

Learner crossNestedLogitLearner() {
    return learnerOf<NestedLogit<true>, NestedOptions<true>>(
        {.id = "cross_nested_logit",
         .task = Task::Choice,
         .label = tr("Cross-nested logit"),
         .help = tr("A nested logit in which an alternative may belong partly to several nests."),
         .cost = {.microseconds = 2}});
}

} // namespace wayfold
