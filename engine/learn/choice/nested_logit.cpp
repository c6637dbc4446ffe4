#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/choice/nested_likelihood.h"
#include "engine/learn/choice/nests.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/quasi_newton.h"

namespace wayfold {
namespace {

constexpr double smallestLambda = 0.01;

struct NestedOptions {
    Value nests;

    void describe(Binder& binder) {
        binder.add("nests", nests, tr("Nests"), tr("Alternatives that are close substitutes go into one nest."))
            .as(ParameterType::Nests);
    }
};

/// Why the data cannot determine the λ of a nest; empty when they can.
std::string obstacleToLambda(const Matrix& available, const std::vector<int>& nestOf, int nest,
                             const std::string& name) {
    Vector inside = Vector::Zero(available.rows());
    for (Index j = 0; j < available.cols(); ++j)
        if (nestOf[j] == nest)
            inside += available.col(j);
    const Vector offered = available.rowwise().sum();
    if (inside.maxCoeff() < 2)
        return tr("No row offers two alternatives of the nest “%1”, so its λ stays 1.").arg(name);
    if (((offered.array() < 2) || (inside.array() == offered.array())).all())
        return tr("Every choice is among the alternatives of the nest “%1” alone, so its λ cannot be told from the "
                  "scale of the coefficients, and stays 1.")
            .arg(name);
    return {};
}

class NestedLogit : public LogitModel {
public:
    NestedLogit() = default;
    NestedLogit(const TrainingSet& set, const NestedOptions& options, const FitContext& context)
        : nestOf_(nestOfEach(options.nests, set.data.choice.alternatives)) {
        const Strings& nests = options.nests.keys();
        Strings obstacles;
        for (int m = 0; m < std::ssize(nests); ++m)
            obstacles.push_back(obstacleToLambda(set.data.choice.available, nestOf_, m, nests[m]));
        const ScreenedDesign screened = screen(LogitDesign::of(set.data, set.data.choice.terms, context.threads));
        LikelihoodMaximum maximum = estimate(screened.design, obstacles, context.progress);
        for (const std::string& nest : nests)
            maximum.extraNames.push_back("lambda:" + nest);
        const Inference inference = infer(screened, maximum);
        setUtility(set.data.choice.terms, coefficientsOf(screened, maximum.point), inference.covariance);
        lambdas_ = maximum.point.tail(std::ssize(nests));
        editSummary() = inference.summary;
        for (Index m = 0; m < lambdas_.size(); ++m)
            remarkOn(nests[m], obstacles[m], editSummary().estimates[coefficients().size() + m]);
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return nestedProbabilities(utilitiesOf(data, terms(), coefficients()), data.choice.available, nestOf_,
                                   lambdas_);
    }

protected:
    void serializeState(Archive& archive) override {
        LogitModel::serializeState(archive);
        archive(nestOf_, lambdas_);
    }

private:
    LikelihoodMaximum estimate(const LogitDesign& design, const Strings& obstacles, const Progress& progress) const {
        const LogitMaximum multinomial = maximiseLogit(design, progress);
        const Index terms = design.x.rows();
        const Index size = terms + std::ssize(obstacles);
        Vector start = Vector::Ones(size);
        start.head(terms) = multinomial.coefficients;

        const NestedLikelihood likelihood(design, nestOf_);
        QuasiNewtonOptions options{.lower = Vector::Constant(size, -infinity),
                                   .upper = Vector::Constant(size, infinity),
                                   .curvature = Matrix::Zero(size, size),
                                   .tolerance = 1e-13 * design.chosen.sum()};
        for (Index k = terms; k < size; ++k) {
            options.lower[k] = obstacles[k - terms].empty() ? smallestLambda : 1;
            options.upper[k] = 1;
        }
        const double meanWeight = design.chosen.sum() / design.cases();
        addOuterProducts(options.curvature, likelihood.scores(start) / std::sqrt(meanWeight));
        mirrorLower(options.curvature);
        options.curvature.diagonal().array() += 1e-6 * meanWeight;
        boundBySigns(design, options.lower, options.upper);
        for (const int k : multinomial.unbounded)
            options.lower[k] = options.upper[k] = start[k];

        const Objective objective = [&](const Vector& at, Vector& gradient) {
            return likelihood.evaluate(at, gradient);
        };
        const Maximum best = maximise(objective, start, options, progress);
        const Rows free = rowsWhere(
            size, [&](int k) { return best.point[k] > options.lower[k] && best.point[k] < options.upper[k]; });
        return {.point = best.point,
                .logLikelihood = best.value,
                .iterations = multinomial.iterations + best.iterations,
                .ending = std::max(best.ending, endingAsAStart(multinomial)),
                .unbounded = multinomial.unbounded,
                .free = free,
                .information = subSquare(likelihood.information(best.point, progress), free),
                .scores = pickRows(likelihood.scores(best.point), free)};
    }

    void remarkOn(const std::string& nest, const std::string& obstacle, Estimate& lambda) {
        lambda.nullValue = 1;
        Strings& warnings = editSummary().warnings;
        if (!obstacle.empty()) {
            lambda.caution = tr("not determined");
            warnings.push_back(obstacle);
        } else if (lambda.value >= 1) {
            lambda.caution = tr("on its upper bound");
            warnings.push_back(tr("The nest “%1” collapses: λ reached 1, so its alternatives are no closer "
                                  "substitutes than in the multinomial logit.")
                                   .arg(nest));
        } else if (lambda.value <= smallestLambda) {
            lambda.caution = tr("on its lower bound");
            warnings.push_back(
                tr("λ of the nest “%1” fell to its lower bound, so the data do not support this nest.").arg(nest));
        }
    }

    std::vector<int> nestOf_;
    Vector lambdas_;
};

} // namespace

Learner nestedLogitLearner() {
    return learnerOf<NestedLogit, NestedOptions>(
        {.id = "nested_logit",
         .task = Task::Choice,
         .label = tr("Nested logit"),
         .help = tr("A logit in which similar alternatives, such as bus and rail, draw more from each other.")});
}

} // namespace wayfold
