#include "engine/learn/choice/nested_likelihood.h"

#include "engine/learn/linear_algebra.h"

#include <array>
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
                nest.logSum = nest.peak / nest.lambda + (nest.sum == 1 ? 0 : std::log(nest.sum));
                top = std::max(top, nest.lambda * nest.logSum);
            }
        }
        double total = 0;
        for (Nest& nest : nests_) {
            const double inclusive = nest.lambda * nest.logSum;
            total += nest.probability = nest.sum == 0 ? 0 : inclusive == top ? 1 : std::exp(inclusive - top);
        }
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

double NestedLikelihood::derivatives(const LogitDesign::Chunk& chunk, const Vector& utilities, const Vector& lambdas,
                                     Vector& byUtility, Matrix& byLambda) const {
    const Index nests = lambdas.size();
    CaseLevels levels(nestOf_, lambdas);
    byUtility.setZero(utilities.size());
    byLambda.setZero(nests, chunk.last - chunk.first);
    double logLikelihood = 0;
    for (int i = chunk.first; i < chunk.last; ++i) {
        const int first = design_.starts[i] - chunk.firstOption;
        const auto count = static_cast<std::size_t>(design_.optionsIn(i));
        const std::span alternatives(&design_.alternative[design_.starts[i]], count);
        levels.compute({&utilities[first], count}, alternatives);
        for (int c = first; c < first + design_.optionsIn(i); ++c) {
            const double weight = design_.chosen[chunk.firstOption + c];
            if (weight == 0)
                continue;
            const int own = levels.nestOf(alternatives[c - first]);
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
                byLambda(m, i - chunk.first) += weight * (inside - nest.probability * entropy);
            }
        }
    }
    return logLikelihood;
}

Vector NestedLikelihood::utilitiesIn(const LogitDesign::Chunk& chunk, const Vector& point) const {
    return design_.x.middleCols(chunk.firstOption, chunk.options).transpose() * point.head(design_.x.rows());
}

Matrix NestedLikelihood::byParameter(const LogitDesign::Chunk& chunk, const Vector& byUtility,
                                     const Matrix& byLambda) const {
    const Index terms = design_.x.rows();
    Matrix slopes = Matrix::Zero(terms + byLambda.rows(), byLambda.cols());
    slopes.bottomRows(byLambda.rows()) = byLambda;
    for (int i = chunk.first; i < chunk.last; ++i)
        for (int o = design_.starts[i]; o < design_.starts[i + 1]; ++o)
            slopes.col(i - chunk.first).head(terms) += byUtility[o - chunk.firstOption] * design_.x.col(o);
    return slopes;
}

double NestedLikelihood::evaluate(const Vector& point, Vector& gradient) const {
    Vector values(design_.chunks());
    Matrix gradients(point.size(), design_.chunks());
    design_.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        Vector byUtility;
        Matrix byLambda;
        values[chunk.number] = derivatives(chunk, utilitiesIn(chunk, point), lambdasOf(point), byUtility, byLambda);
        gradients.col(chunk.number) << design_.x.middleCols(chunk.firstOption, chunk.options) * byUtility,
            byLambda.rowwise().sum();
    });
    gradient = gradients.rowwise().sum();
    return values.sum();
}

Matrix NestedLikelihood::scores(const Vector& point) const {
    Matrix scores(point.size(), design_.cases());
    design_.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        Vector byUtility;
        Matrix byLambda;
        derivatives(chunk, utilitiesIn(chunk, point), lambdasOf(point), byUtility, byLambda);
        scores.middleCols(chunk.first, byLambda.cols()) = byParameter(chunk, byUtility, byLambda);
    });
    return scores;
}

Matrix NestedLikelihood::information(const Vector& point, const Progress& progress) const {
    constexpr double step = 1e-5;
    const Index terms = design_.x.rows();
    const Vector lambdas = lambdasOf(point);
    std::vector<Matrix> parts(design_.chunks(), Matrix::Zero(point.size(), point.size()));
    design_.forEachChunk([&](const LogitDesign::Chunk& chunk) {
        const Vector utilities = utilitiesIn(chunk, point);
        // How each case's score falls along a direction.
        const auto fall = [&](const Vector& ofUtilities, const Vector& ofLambdas) {
            progress.check();
            std::array<Vector, 2> byUtility;
            std::array<Matrix, 2> byLambda;
            derivatives(chunk, utilities - step * ofUtilities, lambdas - step * ofLambdas, byUtility[0], byLambda[0]);
            derivatives(chunk, utilities + step * ofUtilities, lambdas + step * ofLambdas, byUtility[1], byLambda[1]);
            return byParameter(chunk, (byUtility[0] - byUtility[1]) / (2 * step),
                               (byLambda[0] - byLambda[1]) / (2 * step));
        };
        // A common shift of a case's utilities changes nothing, so the others are taken relative to its first.
        for (int position = 1; position < std::ssize(nestOf_); ++position) {
            Vector moved = Vector::Zero(chunk.options);
            Matrix differences = Matrix::Zero(terms, chunk.last - chunk.first);
            for (int i = chunk.first; i < chunk.last; ++i) {
                if (const int option = design_.starts[i] + position; option < design_.starts[i + 1]) {
                    moved[option - chunk.firstOption] = 1;
                    differences.col(i - chunk.first) = design_.x.col(option) - design_.x.col(design_.starts[i]);
                }
            }
            parts[chunk.number].leftCols(terms) += product(fall(moved, 0 * lambdas), differences.transpose());
        }
        for (Index m = 0; m < lambdas.size(); ++m)
            parts[chunk.number].col(terms + m) = fall(0 * utilities, Vector::Unit(lambdas.size(), m)).rowwise().sum();
    });
    const Matrix sum = sumOfMatrices(parts);
    return (sum + sum.transpose()) / 2;
}

} // namespace wayfold
