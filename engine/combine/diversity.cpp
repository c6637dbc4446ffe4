#include "engine/combine/diversity.h"

#include "engine/core/error.h"
#include "engine/learn/linear_algebra.h"

#include <bit>
#include <map>

namespace wayfold {
namespace {

std::uint64_t bit(Index model) {
    return std::uint64_t{1} << model;
}

} // namespace

std::vector<Choice> diversityChoices() {
    return {{"correlation", tr("Correlation")},
            {"covariance", tr("Covariance")},
            {"disagreement", tr("Disagreement")},
            {"coincident_failure", tr("Coincident failure")}};
}

Diversity::Diversity(const Matrix& predictions, const Vector& actual, double failureThreshold) {
    if (predictions.cols() > 64)
        throw InputError(tr("Diversity can be measured among at most 64 members."));
    const auto rows = static_cast<double>(predictions.rows());
    const Matrix centred = predictions.rowwise() - predictions.colwise().mean();
    covariance_ = product(centred.transpose(), centred) / (rows - 1);
    std::map<std::uint64_t, double> shares;
    for (Index row = 0; row < predictions.rows(); ++row) {
        std::uint64_t failing = 0;
        for (Index m = 0; m < predictions.cols(); ++m)
            if (std::abs(predictions(row, m) - actual[row]) > failureThreshold)
                failing |= bit(m);
        shares[failing] += 1 / rows;
    }
    patterns_.assign(shares.begin(), shares.end());
}

double Diversity::between(int a, int b, DiversityMeasure measure) const {
    if (measure == DiversityMeasure::Covariance)
        return 2 / (1 + std::exp(std::abs(covariance_(a, b))));
    if (measure == DiversityMeasure::CoincidentFailure)
        return coincidentFailure(Rows{a, b});
    if (measure == DiversityMeasure::Correlation) {
        const double spreads = std::sqrt(covariance_(a, a) * covariance_(b, b));
        return (1 - (spreads > 0 ? covariance_(a, b) / spreads : 0)) / 2;
    }
    double share = 0;
    for (const auto& [failing, rows] : patterns_)
        if (((failing & bit(a)) == 0) != ((failing & bit(b)) == 0))
            share += rows;
    return share;
}

Rows Diversity::byDiversityFrom(int model, DiversityMeasure measure) const {
    Numbers likeness;
    for (int other = 0; other < covariance_.rows(); ++other) // e^|cov| overflows, and |cov| has the same order.
        likeness.push_back(measure == DiversityMeasure::Covariance ? std::abs(covariance_(model, other))
                                                                   : -between(model, other, measure));
    Rows order = risingOrder(likeness);
    std::erase(order, model);
    return order;
}

double Diversity::coincidentFailure(const Rows& models) const {
    std::uint64_t set = 0;
    for (const int model : models)
        set |= bit(model);
    return coincidentFailure(set);
}

double Diversity::coincidentFailure(std::uint64_t set) const {
    const int size = std::popcount(set);
    double anyFails = 0;
    double spared = 0;
    for (const auto& [failing, share] : patterns_) {
        const int failures = std::popcount(failing & set);
        anyFails += failures > 0 ? share : 0;
        spared += failures > 0 ? share * (size - failures) : 0;
    }
    return size > 1 && anyFails > 0 ? spared / (size - 1) / anyFails : 0;
}

std::vector<Rows> Diversity::mostDiverseSets(int model) const {
    constexpr Index mostExhaustive = 16;
    const Index models = covariance_.rows();
    std::vector<std::pair<double, std::uint64_t>> best(models, {-1, 0});
    const auto consider = [&](std::uint64_t set) {
        auto& ofSize = best[std::popcount(set) - 1];
        if (const double diversity = coincidentFailure(set); diversity > ofSize.first)
            ofSize = {diversity, set};
    };
    consider(bit(model));
    if (models <= mostExhaustive) {
        for (std::uint64_t set = 1; set < bit(models); ++set)
            if ((set & bit(model)) != 0)
                consider(set);
    } else {
        for (Index size = 1; size < models; ++size)
            for (Index other = 0; other < models; ++other)
                consider(best[size - 1].second | bit(other));
    }
    return transformed(best, [&](const auto& ofSize) {
        return rowsWhere(models, [&](int m) { return (ofSize.second & bit(m)) != 0; });
    });
}

} // namespace wayfold
