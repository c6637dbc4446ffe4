#include "engine/kinds/choice/destinations/destination_logit.h"
#include "engine/learn/lanes/arrays.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

std::partial_ordering compareTrips(const DestinationTerms& terms, int one, int other) {
    const auto lists = {&terms.attributes, &terms.unused, &terms.sizes};
    for (const auto* list : lists)
        for (const DestinationValues* values : *list)
            if (values->rowOf[one] != values->rowOf[other])
                return values->rowOf[one] <=> values->rowOf[other];
    for (const auto* list : {&terms.sizes, &terms.attributes})
        for (const DestinationValues* values : *list)
            if (values->factors[one] != values->factors[other])
                return values->factors[one] <=> values->factors[other];
    return std::partial_ordering::equivalent;
}

} // namespace

bool DestinationTerms::isOpen(int trip, int zone) const {
    const auto isKnown = [&](const DestinationValues* values) { return !std::isnan(values->of(trip)[zone]); };
    const auto isPositive = [&](const DestinationValues* values) { return values->at(trip, zone) > 0; };
    return std::ranges::all_of(attributes, isKnown) && std::ranges::all_of(unused, isKnown) &&
           (sizes.empty() || std::ranges::any_of(sizes, isPositive));
}

std::vector<Rows> DestinationTerms::alike(Rows trips) const {
    std::ranges::stable_sort(trips, [&](int one, int other) { return std::is_lt(compareTrips(*this, one, other)); });
    std::vector<Rows> sets;
    for (const int trip : trips) {
        if (sets.empty() || std::is_neq(compareTrips(*this, sets.back().front(), trip)))
            sets.emplace_back();
        sets.back().push_back(trip);
    }
    return sets;
}

template <class Scalar>
ChancesIn<Scalar>::ChancesIn(const DestinationTerms& terms, const Vector& point, Index zones)
    : terms_(terms), point_(point), zones_(zones), scales_(Vector::Ones(point.size())) {
    if (terms.sizes.size() > 1)
        scales_.tail(terms.sizes.size() - 1).setConstant(point[std::ssize(terms.attributes)]);
}

template <class Scalar>
void ChancesIn<Scalar>::load(const Eigen::VectorXf& row, const ZoneSample* sample, Eigen::Ref<Values> into) const {
    if (!sample)
        into = row.cast<Scalar>();
    for (Index i = 0; sample && i < into.size(); ++i)
        into[i] = row[sample->zones[i]];
}

/// False where they are as they were.
template <class Scalar>
bool ChancesIn<Scalar>::loadAttributes(int trip, const ZoneSample* sample) {
    const auto isSame = [&](const DestinationValues* values) { return values->rowOf[trip] == values->rowOf[last_]; };
    if (last_ >= 0 && std::ranges::all_of(terms_.attributes, isSame) && std::ranges::all_of(terms_.unused, isSame))
        return false;
    hasAttributes_.setOnes(slopes_.rows());
    const auto closeBlanks = [&](Eigen::Ref<Values> values) {
        if (!std::isnan(values.sum()))
            return;
        hasAttributes_ = values.array().isNaN().select(0, hasAttributes_);
        values = values.array().isNaN().select(0, values);
    };
    for (Index k = 0; const DestinationValues* values : terms_.attributes) {
        load(values->of(trip), sample, slopes_.col(k));
        closeBlanks(slopes_.col(k++));
    }
    utilities_.resize(slopes_.rows());
    for (const DestinationValues* values : terms_.unused) {
        load(values->of(trip), sample, utilities_);
        closeBlanks(utilities_);
    }
    return true;
}

template <class Scalar>
bool ChancesIn<Scalar>::loadSizes(int trip, const ZoneSample* sample) {
    const auto isSame = [&](const DestinationValues* values) {
        return values->rowOf[trip] == values->rowOf[last_] && values->factors[trip] == values->factors[last_];
    };
    if (last_ >= 0 && std::ranges::all_of(terms_.sizes, isSame))
        return false;
    hasSize_.setOnes(slopes_.rows());
    if (terms_.sizes.empty())
        return true;
    const Index first = std::ssize(terms_.attributes);
    auto parts = slopes_.rightCols(std::ssize(terms_.sizes));
    for (Index s = 0; s < parts.cols(); ++s) {
        load(terms_.sizes[s]->of(trip), sample, parts.col(s));
        const auto weight =
            static_cast<Scalar>(terms_.sizes[s]->factors[trip] * (s == 0 ? 1 : std::exp(point_[first + s])));
        parts.col(s) = parts.col(s).unaryExpr([weight](Scalar size) { return size * weight > 0 ? size * weight : 0; });
    }
    Eigen::ArrayX<Scalar> total = parts.rowwise().sum();
    hasSize_ = (total > 0).template cast<Scalar>();
    total += 1 - hasSize_;
    parts.array().colwise() *= total.inverse().eval();
    parts.col(0) = total.log();
    return true;
}

template <class Scalar>
const Eigen::VectorX<Scalar>& ChancesIn<Scalar>::of(int trip, const ZoneSample* sample) {
    constexpr Scalar closed = -1e30F;
    constexpr Scalar leastExponent =
        std::is_same_v<Scalar, float> ? -50 : -600; // Lower ones give denormal numbers, which are slow.
    slopes_.resize(sample ? std::ssize(sample->zones) : zones_, point_.size());
    const bool hasNewAttributes = loadAttributes(trip, sample);
    if (loadSizes(trip, sample) || hasNewAttributes) {
        isOpen_ = hasAttributes_ * hasSize_;
        penalties_ = closed * (1 - isOpen_);
    }
    last_ = sample ? -1 : trip;

    utilities_ = penalties_;
    if (sample)
        utilities_ += toVector(sample->corrections).template cast<Scalar>();
    const Index attributes = std::ssize(terms_.attributes);
    for (Index k = 0; k < attributes; ++k)
        scales_[k] = terms_.attributes[k]->factors[trip];
    const Index linear = attributes + (terms_.sizes.empty() ? 0 : 1);
    utilities_.noalias() +=
        slopes_.leftCols(linear) * point_.cwiseProduct(scales_).head(linear).template cast<Scalar>();
    const Scalar highest = utilities_.maxCoeff();
    chances_ = utilities_;
    exponentiate(spanOf(chances_), highest, leastExponent);
    chances_.array() *= isOpen_;
    const Scalar total = chances_.sum();
    logTotal_ = highest + std::log(static_cast<double>(total));
    chances_ *= total > 0 ? 1 / total : 0;
    return chances_;
}

int chunksOf(const std::vector<Rows>& sets) {
    constexpr int setsOfAChunk = 64;
    constexpr int mostChunks = 64;
    return std::clamp(static_cast<int>(sets.size()) / setsOfAChunk, 1, mostChunks);
}

template class ChancesIn<float>;
template class ChancesIn<double>;

} // namespace wayfold
