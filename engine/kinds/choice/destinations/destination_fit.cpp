#include "engine/kinds/choice/destinations/destination_fit.h"

#include "engine/core/random.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/quasi_newton.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace wayfold {
namespace {

/// The sizes' weights are not identified at θ = 0.
constexpr double leastTheta = 1e-3;
constexpr double widestGamma = 25;

/// The log-likelihood of some trips and its derivatives.
struct LikelihoodSums {
    double value = 0;
    Vector gradient;
    /// Minus the expected Hessian, and what the observed one adds to that.
    Matrix information;
    Matrix excess;
    /// With every open zone equally likely.
    double atZero = 0;
};

/// The zones of one trip are worked through in `Scalar`. Sums over trips are doubles.
template <class Scalar>
class DestinationLikelihood {
public:
    using Sums = LikelihoodSums;
    using Values = Eigen::VectorX<Scalar>;

    DestinationLikelihood(const DestinationProblem& problem, const Rows& trips, const JobPool& pool,
                          const Progress& progress)
        : problem_(problem), pool_(pool), progress_(progress),
          sets_(problem.samples.empty() ? problem.terms.alike(trips)
                                        : transformed(trips, [](int trip) { return Rows{trip}; })) {}

    /// With `scores`, which is parameters × all trips, it also gives the second derivatives.
    Sums at(const Vector& point, Matrix* scores = nullptr) const {
        const Matrix square = Matrix::Zero(point.size(), point.size());
        const Sums zero{0, Vector::Zero(point.size()), square, square};
        std::vector<Sums> parts(chunksOf(sets_), zero);
        forEachSet<Scalar>(
            sets_, problem_.terms, point, problem_.zones, pool_, progress_,
            [&](int chunk, const Rows& set, ChancesIn<Scalar>& chances) { add(set, chances, scores, parts[chunk]); });
        Sums sums = zero;
        for (const Sums& part : parts) {
            sums.value += part.value;
            sums.gradient += part.gradient;
            sums.information += part.information;
            sums.excess += part.excess;
            sums.atZero += part.atZero;
        }
        mirrorLower(sums.information);
        return sums;
    }

    Objective objective() const {
        return [this](const Vector& point, Vector& gradient) {
            const Sums sums = at(point);
            gradient = sums.gradient;
            return sums.value;
        };
    }

private:
    int optionOf(int trip) const { return problem_.samples.empty() ? problem_.chosen[trip] : 0; }

    Vector slopesOfChosen(int trip, const ChancesIn<Scalar>& chances) const {
        return chances.slopes().row(optionOf(trip)).transpose().template cast<double>();
    }

    void add(const Rows& set, ChancesIn<Scalar>& chances, Matrix* scores, Sums& sums) const {
        const Values& p = chances.of(set.front(), problem_.samples.empty() ? nullptr : &problem_.samples[set.front()]);
        const Vector means = (chances.slopes().transpose() * p).eval().template cast<double>();
        double total = 0;
        Vector score;
        for (const int trip : set) {
            const double weight = problem_.weights[trip];
            score = weight * chances.scales().cwiseProduct(slopesOfChosen(trip, chances) - means);
            sums.value += weight * chances.logChance(optionOf(trip));
            sums.gradient += score;
            total += weight;
            if (scores)
                scores->col(trip) = score;
        }
        if (!scores)
            return;
        sums.atZero -= total * std::log(chances.openZones());
        const Matrix spread = spreadOf(chances.slopes(), means, p);
        sums.information += total * chances.scales().asDiagonal() * spread * chances.scales().asDiagonal();
        addExcess(set, chances, means, spread, sums.excess);
    }

    /// The lower triangle of the slopes' covariance under the chances.
    static Matrix spreadOf(const Eigen::MatrixX<Scalar>& slopes, const Vector& means, const Values& chances) {
        Matrix spread = Matrix::Zero(means.size(), means.size());
        const auto centred = [&](Index k) { return slopes.col(k).array() - static_cast<Scalar>(means[k]); };
        Eigen::ArrayX<Scalar> weighted;
        for (Index k = 0; k < means.size(); ++k) {
            weighted = centred(k) * chances.array();
            for (Index l = 0; l <= k; ++l)
                spread(k, l) = (weighted * centred(l)).sum();
        }
        return spread;
    }

    /// E[∂²V] − ∂²V of the chosen zone. With the shares s of the size, ∂²V/∂θ∂γ = s and ∂²V/∂γ∂γᵀ = θ (diag s − s sᵀ).
    void addExcess(const Rows& set, const ChancesIn<Scalar>& chances, const Vector& means, const Matrix& spread,
                   Matrix& excess) const {
        const Index gammas = std::ssize(problem_.terms.sizes) - 1;
        if (gammas < 1)
            return;
        const Index theta = std::ssize(problem_.terms.attributes);
        Matrix products = spread.bottomRightCorner(gammas, gammas);
        mirrorLower(products);
        products += outerProducts(means.tail(gammas));
        for (const int trip : set) {
            const Vector own = slopesOfChosen(trip, chances).tail(gammas);
            const Vector gap = problem_.weights[trip] * (means.tail(gammas) - own);
            excess.col(theta).tail(gammas) += gap;
            excess.row(theta).tail(gammas) += gap.transpose();
            excess.bottomRightCorner(gammas, gammas) +=
                chances.scales()[theta + 1] *
                (Matrix(gap.asDiagonal()) - problem_.weights[trip] * (products - outerProducts(own)));
        }
    }

    const DestinationProblem& problem_;
    const JobPool& pool_;
    const Progress& progress_;
    std::vector<Rows> sets_;
};

/// No attribute matters, and the sizes count equally whatever their units.
Vector startOf(const DestinationTerms& terms) {
    const auto levelOf = [](const DestinationValues* size) {
        const Eigen::ArrayXf row = size->rows.front();
        const double level =
            (row.isNaN().select(0, row)).abs().cast<double>().mean() * toVector(size->factors).cwiseAbs().mean();
        return level > 0 ? std::log(level) : 0;
    };
    Vector start = Vector::Zero(terms.parameters());
    for (Index s = 0; s < std::ssize(terms.sizes); ++s)
        start[std::ssize(terms.attributes) + s] = s == 0 ? 1 : levelOf(terms.sizes[0]) - levelOf(terms.sizes[s]);
    return start;
}

QuasiNewtonOptions boundsOf(const DestinationProblem& problem, const Vector& start) {
    QuasiNewtonOptions options{.lower = start.array() - widestGamma, .upper = start.array() + widestGamma};
    const Index attributes = std::ssize(problem.signs);
    for (Index k = 0; k < attributes; ++k) {
        options.lower[k] = problem.signs[k] > 0 ? 0 : -infinity;
        options.upper[k] = problem.signs[k] < 0 ? 0 : infinity;
    }
    if (attributes < start.size())
        options.lower[attributes] = leastTheta;
    return options;
}

/// The parameters whose slopes do not vary between zones, or follow from those of earlier ones.
Rows unidentified(const Matrix& information) {
    constexpr double collinear = 1e-9;
    TermSpread variation{information.diagonal().cwiseMax(0).cwiseSqrt()};
    variation.correlation = information.cwiseQuotient(variation.spread * variation.spread.transpose());
    Rows kept;
    Rows left;
    for (int k = 0; k < information.rows(); ++k) {
        Rows partners;
        (variation.spread[k] > 1e-9 && variation.unexplained(k, kept, partners) > collinear ? kept : left).push_back(k);
    }
    return left;
}

Matrix withoutParameters(Matrix curvature, const Rows& held) {
    for (const int k : held) {
        curvature.row(k).setZero();
        curvature.col(k).setZero();
        curvature(k, k) = 1;
    }
    return curvature;
}

FitSummary summaryAt(const Maximum& best, const Rows& held, const DestinationProblem& problem,
                     const LikelihoodSums& sums, const Matrix& scores) {
    Rows free = best.free;
    std::erase_if(free, [&](int k) { return std::ranges::count(held, k) > 0; });
    const auto cases = std::ssize(problem.trips);
    const ScreenedDesign design{
        .design = {.starts = allRows(cases + 1),
                   .chosen = pickRows(problem.weights, problem.trips),
                   .clusters = problem.groups.empty() ? Rows() : pick(problem.groups, problem.trips)}};
    const bool isOnBound = std::ssize(free) + std::ssize(held) < best.point.size();
    FitSummary summary = summarise(
        design, {.point = best.point,
                 .logLikelihood = sums.value,
                 .iterations = best.iterations,
                 .ending = best.ending > Ending::OnBound || isOnBound ? best.ending : Ending::Converged,
                 .free = free,
                 .information = subSquare(sums.information + sums.excess, free),
                 .scores = pickRows<Matrix>(pickRows<Matrix>(scores.transpose(), problem.trips).transpose(), free),
                 .extraNames = problem.names});
    summary.likelihood.atZero = sums.atZero;
    for (int k = 0; k < best.point.size(); ++k)
        if (std::ranges::count(free, k) == 0)
            summary.estimates[k].caution = std::ranges::count(held, k) > 0 ? tr("not determined") : tr("on its bound");
    if (!held.empty())
        summary.warnings.push_back(tr("%1 cannot be estimated: the values are the same for every zone, or follow from "
                                      "the other terms. A trait counts only when it is multiplied by a skim or a size.")
                                       .arg(quotedList(pick(problem.names, held))));
    return summary;
}

/// Within a fraction of a standard error of the maximum, the likelihood is quadratic, and the step needs no check.
void takeNewtonStep(Maximum& best, const Rows& held, const QuasiNewtonOptions& options, LikelihoodSums& sums) {
    const Matrix curvature = subSquare(withoutParameters(sums.information + sums.excess, held), best.free);
    sums.gradient(held).setZero();
    if (best.ending > Ending::OnBound || best.free.empty() || !isPositiveDefinite(curvature))
        return;
    Vector step = Vector::Zero(best.point.size());
    step(best.free) = solveSymmetric(curvature, pickRows(sums.gradient, best.free)).col(0);
    const Vector point = best.point + step;
    if (point.cwiseMax(options.lower).cwiseMin(options.upper) != point ||
        sums.gradient.dot(step) > 10 * options.tolerance)
        return;
    best.point = point;
    sums.value += sums.gradient.dot(step) / 2;
}

/// Far from its best value, the likelihood is flat in a γ, and a search that strays there does not come back.
QuasiNewtonOptions withGammasNear(const Vector& point, const DestinationTerms& terms, QuasiNewtonOptions options) {
    constexpr double reach = 2;
    for (Index k = std::ssize(terms.attributes) + 1; k < point.size(); ++k) {
        options.lower[k] = std::max(options.lower[k], point[k] - reach);
        options.upper[k] = std::min(options.upper[k], point[k] + reach);
    }
    return options;
}

/// The search stops where a step promises less than `tolerance`, and a Newton step does the rest.
template <class Scalar>
DestinationFit fitIn(const DestinationProblem& problem, double tolerance, const JobPool& pool,
                     const Progress& progress) {
    const DestinationLikelihood<Scalar> whole(problem, problem.trips, pool, progress);
    Matrix scores(problem.terms.parameters(), std::ssize(problem.chosen));
    Vector point = startOf(problem.terms);
    QuasiNewtonOptions options = boundsOf(problem, point);
    options.tolerance = tolerance * pickRows(problem.weights, problem.trips).mean();

    // A part of the trips finds the neighbourhood of the maximum and its curvature, which saves most passes over all.
    constexpr int tripsOfAPart = 1500;
    const int stride = std::max(1, static_cast<int>(problem.trips.size()) / tripsOfAPart);
    const DestinationLikelihood<Scalar> part(
        problem, pick(problem.trips, rowsWhere(std::ssize(problem.trips), [&](int i) { return i % stride == 0; })),
        pool, progress);
    options.curvature = part.at(point, &scores).information;
    Rows held = unidentified(options.curvature);
    if (held.empty() && stride > 1) {
        const Maximum rough =
            maximise(part.objective(), point, withGammasNear(point, problem.terms, options), progress);
        const Matrix curvature = part.at(rough.point, &scores).information;
        if (rough.ending <= Ending::OnBound && unidentified(curvature).empty()) {
            point = rough.point;
            options.curvature = curvature;
        }
        options.curvature *= stride;
    } else if (stride > 1) { // A rare trait may be absent from the part.
        options.curvature = whole.at(point, &scores).information;
        held = unidentified(options.curvature);
    }
    for (const int k : held)
        options.lower[k] = options.upper[k] = point[k];
    options.curvature = withoutParameters(options.curvature, held);

    Maximum best{.point = point};
    LikelihoodSums sums;
    constexpr int mostRounds = 16;
    for (int round = 1; round <= mostRounds; ++round) {
        const QuasiNewtonOptions near = withGammasNear(best.point, problem.terms, options);
        const int earlierSteps = best.iterations;
        best = maximise(whole.objective(), best.point, near, progress);
        best.iterations += earlierSteps;
        sums = whole.at(best.point, &scores);
        const bool isHeldBack =
            (best.point.array() <= near.lower.array() && near.lower.array() > options.lower.array()).any() ||
            (best.point.array() >= near.upper.array() && near.upper.array() < options.upper.array()).any();
        if (best.ending <= Ending::OnBound && !isHeldBack)
            break;
        best.ending = Ending::LimitReached;
        options.curvature = withoutParameters(sums.information, held);
    }
    takeNewtonStep(best, held, options, sums);
    return {best.point, summaryAt(best, held, problem, sums, scores)};
}

} // namespace

void DestinationProblem::drawSamples(int count, const DestinationValues* lengths, std::uint64_t seed) {
    // The chances of a draw must not depend on the trip's own choice. Those of all trips together may set their reach.
    const double reach = lengths ? mean(withoutMissing(transformed(
                                       trips, [&](int trip) { return std::abs(lengths->at(trip, chosen[trip])); })))
                                 : 0;
    DestinationTerms rough{.sizes = terms.sizes, .unused = terms.attributes};
    std::ranges::copy(terms.unused, std::back_inserter(rough.unused));
    if (reach > 0)
        rough.attributes = {lengths};
    Vector point = startOf(rough);
    if (reach > 0)
        point[0] = -1 / reach;
    Random random(seed);
    DestinationChances chances(rough, point, zones);
    samples.resize(chosen.size());
    Numbers cumulative(zones);
    for (const Rows& set : rough.alike(trips)) {
        const Vector& draw = chances.of(set.front());
        std::partial_sum(draw.begin(), draw.end(), cumulative.begin());
        for (const int trip : set) {
            std::map<int, int> times = {{chosen[trip], 1}};
            for (int i = 0; i < count; ++i)
                ++times[static_cast<int>(std::ranges::lower_bound(cumulative, random.uniform() * cumulative.back()) -
                                         cumulative.begin())];
            ZoneSample& sample = samples[trip] = {{chosen[trip]}};
            for (const auto& [zone, drawn] : times)
                if (zone != chosen[trip])
                    sample.zones.push_back(zone);
            sample.corrections =
                transformed(sample.zones, [&](int zone) { return std::log(times[zone] / draw[zone]); });
        }
    }
}

DestinationFit fitDestinations(const DestinationProblem& problem, const JobPool& pool, const Progress& progress) {
    // Single precision halves the time. Its rounding adds up to about 0.001 in a large study's log-likelihood.
    constexpr double mostCellsInDouble = 2e7;
    const bool isLarge =
        problem.samples.empty() && static_cast<double>(problem.trips.size()) * problem.zones > mostCellsInDouble;
    return isLarge ? fitIn<float>(problem, 0.05, pool, progress) : fitIn<double>(problem, 1e-7, pool, progress);
}

} // namespace wayfold
