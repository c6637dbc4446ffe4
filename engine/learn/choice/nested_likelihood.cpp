#include "engine/learn/choice/nested_likelihood.h"

#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/linear_algebra.h"

#include <span>

namespace wayfold {
namespace {

/// The two levels of one case. Alternatives that stand alone form one more nest with λ = 1, which is the same model.
class CaseLevels {
public:
    struct Nest {
        double lambda = 1;
        double peak = 0;
        double sum = 0;
        double logSum = 0;
        double meanUtility = 0;
        double probability = 0;
    };

    CaseLevels(const std::vector<int>& nestOf, const Vector& lambdas) : nests_(lambdas.size() + 1) {
        for (Index m = 0; m < lambdas.size(); ++m)
            nests_[m].lambda = lambdas[m];
        for (const int nest : nestOf)
            nestOf_.push_back(nest < 0 ? static_cast<int>(lambdas.size()) : nest);
        within_.resize(nestOf.size());
    }

    void compute(std::span<const double> utilities, std::span<const int> alternatives) {
        for (Nest& nest : nests_)
            nest = {.lambda = nest.lambda, .peak = -infinity};
        for (std::size_t o = 0; o < utilities.size(); ++o) {
            Nest& nest = nests_[nestOf_[alternatives[o]]];
            nest.peak = std::max(nest.peak, utilities[o]);
        }
        for (std::size_t o = 0; o < utilities.size(); ++o) {
            Nest& nest = nests_[nestOf_[alternatives[o]]];
            within_[o] = utilities[o] == nest.peak ? 1 : std::exp((utilities[o] - nest.peak) / nest.lambda);
            nest.sum += within_[o];
        }
        for (std::size_t o = 0; o < utilities.size(); ++o) {
            Nest& nest = nests_[nestOf_[alternatives[o]]];
            within_[o] /= nest.sum;
            nest.meanUtility += within_[o] * utilities[o];
        }
        double top = -infinity;
        for (Nest& nest : nests_) {
            if (nest.sum > 0) {
                nest.logSum = nest.peak / nest.lambda + std::log(nest.sum);
                top = std::max(top, nest.lambda * nest.logSum);
            }
        }
        double total = 0;
        for (Nest& nest : nests_)
            total += nest.probability = nest.sum > 0 ? std::exp(nest.lambda * nest.logSum - top) : 0;
        for (Nest& nest : nests_)
            nest.probability /= total;
        logTotal_ = top + std::log(total);
    }

    int nestOf(int alternative) const { return nestOf_[alternative]; }
    const Nest& nest(Index m) const { return nests_[m]; }
    double within(std::size_t option) const { return within_[option]; }
    double logTotal() const { return logTotal_; }

private:
    std::vector<int> nestOf_;
    std::vector<Nest> nests_;
    Numbers within_;
    double logTotal_ = 0;
};

} // namespace

double NestedLikelihood::derivatives(const Vector& point, Vector& byUtility, Matrix& byLambda) const {
    const Index terms = design_.x.rows();
    const Index nests = point.size() - terms;
    const Vector utilities = design_.x.transpose() * point.head(terms);
    CaseLevels levels(nestOf_, point.tail(nests));
    byUtility.setZero(utilities.size());
    byLambda.setZero(nests, design_.cases());
    double logLikelihood = 0;
    for (int i = 0; i < design_.cases(); ++i) {
        const int first = design_.starts[i];
        const auto count = static_cast<std::size_t>(design_.optionsIn(i));
        const std::span alternatives(&design_.alternative[first], count);
        levels.compute({&utilities[first], count}, alternatives);
        for (int c = first; c < design_.starts[i + 1]; ++c) {
            const double weight = design_.chosen[c];
            if (weight == 0)
                continue;
            const int own = levels.nestOf(design_.alternative[c]);
            const double lambda = levels.nest(own).lambda;
            logLikelihood +=
                weight * (utilities[c] / lambda + (lambda - 1) * levels.nest(own).logSum - levels.logTotal());
            byUtility[c] += weight / lambda;
            for (int o = 0; o < std::ssize(alternatives); ++o) {
                const int m = levels.nestOf(alternatives[o]);
                byUtility[first + o] +=
                    weight * levels.within(o) * ((m == own ? 1 - 1 / lambda : 0) - levels.nest(m).probability);
            }
            for (Index m = 0; m < nests; ++m) {
                const CaseLevels::Nest& nest = levels.nest(m);
                const double entropy = nest.logSum - nest.meanUtility / nest.lambda; // ∂(λ I) / ∂λ
                const double inside = m == own ? entropy + (nest.meanUtility - utilities[c]) / (lambda * lambda) : 0;
                byLambda(m, i) += weight * (inside - nest.probability * entropy);
            }
        }
    }
    return logLikelihood;
}

double NestedLikelihood::evaluate(const Vector& point, Vector& gradient) const {
    Vector byUtility;
    Matrix byLambda;
    const double logLikelihood = derivatives(point, byUtility, byLambda);
    gradient.resize(point.size());
    gradient.head(design_.x.rows()) = design_.x * byUtility;
    gradient.tail(byLambda.rows()) = byLambda.rowwise().sum();
    return logLikelihood;
}

Matrix NestedLikelihood::scores(const Vector& point) const {
    Vector byUtility;
    Matrix byLambda;
    derivatives(point, byUtility, byLambda);
    Matrix scores(point.size(), design_.cases());
    scores.topRows(design_.x.rows()) = scoresOf(design_, byUtility);
    scores.bottomRows(byLambda.rows()) = byLambda;
    return scores;
}

Matrix nestedProbabilities(const Matrix& utilities, const Matrix& available, const std::vector<int>& nestOf,
                           const Vector& lambdas) {
    CaseLevels levels(nestOf, lambdas);
    Matrix probabilities = Matrix::Zero(utilities.rows(), utilities.cols());
    for (Index row = 0; row < utilities.rows(); ++row) {
        const Rows offered = rowsWhere(available.cols(), [&](int j) { return available(row, j) != 0; });
        levels.compute(pick(toNumbers(utilities.row(row).transpose()), offered), offered);
        for (std::size_t o = 0; o < offered.size(); ++o)
            probabilities(row, offered[o]) = levels.within(o) * levels.nest(levels.nestOf(offered[o])).probability;
    }
    return probabilities;
}

} // namespace wayfold
