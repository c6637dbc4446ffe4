#include "engine/learn/choice/deliberation.h"

#include "engine/learn/choice/small_matrices.h"

namespace wayfold {
namespace {

/// C X: each row less the mean of the others. C is symmetric.
void contrast(Matrix& x) {
    const auto size = static_cast<double>(x.rows());
    for (Index k = 0; k < x.cols(); ++k) {
        const double total = x.col(k).sum();
        x.col(k) = (size * x.col(k).array() - total) / (size - 1);
    }
}

} // namespace

Deliberation::Growth::Growth(double x, double t)
    : gap(x - 1), logarithm(std::log(x)), lessOne(std::expm1(t * logarithm)) {
    derive(t);
}

Deliberation::Growth::Growth(const Growth& one, const Growth& other, double t)
    : gap(one.gap + other.gap + one.gap * other.gap), logarithm(one.logarithm + other.logarithm),
      lessOne(one.lessOne + other.lessOne + one.lessOne * other.lessOne) {
    derive(t);
}

/// Near x = 1, series take the place of the quotients.
void Deliberation::Growth::derive(double t) {
    power = lessOne + 1;
    powerByX = t * power / (1 + gap);
    powerByT = logarithm * power;
    const double reach = std::abs(gap) * t;
    const double perGap = reach < 1e-8 ? 0 : 1 / gap;
    sum = reach < 1e-8 ? t + t * (t - 1) * gap / 2 : lessOne * perGap;
    sumByT = reach < 1e-8 ? 1 + (t - 0.5) * gap : powerByT * perGap;
    sumByX = reach < 1e-4 ? t * (t - 1) * (0.5 + gap * (t - 2) / 3) : (powerByX - sum) * perGap;
}

Deliberation::Deliberation(const DftChoice& choice)
    : choice_(choice), size_(choice.attributes.rows()), contrasted_(choice.attributes), distances_(size_, size_),
      closeness_(size_, size_), basis_(SmallMatrix::Identity(size_, size_)), eigenvalues_(SmallVector::Ones(size_)),
      mean_(size_), covariance_(size_, size_) {
    contrast(contrasted_);
    drift_ = contrasted_.lazyProduct(choice.weights);
    SmallMatrix step(size_, size_); // Φ
    for (Index i = 0; i < size_; ++i) {
        for (Index j = 0; j <= i; ++j) {
            double moment = i == j ? choice.noise * choice.noise : 0;
            for (Index k = 0; k < contrasted_.cols(); ++k)
                moment += choice.weights[k] * (contrasted_(i, k) - drift_[i]) * (contrasted_(j, k) - drift_[j]);
            step(i, j) = step(j, i) = moment;
            distances_(i, j) = distances_(j, i) = (choice.attributes.row(i) - choice.attributes.row(j)).squaredNorm();
            closeness_(i, j) = closeness_(j, i) = i == j ? 1 : std::exp(-choice.sensitivity * distances_(i, j));
        }
    }
    if (choice.memory > 0) {
        diagonalise(closeness_, basis_, eigenvalues_);
        eigenvalues_ = 1 - choice.memory * eigenvalues_.array();
    }
    turnedDrift_ = basis_.transpose().lazyProduct(drift_);
    turnedInitial_ = basis_.transpose().lazyProduct(choice.initial);
    turnedStep_ = sandwiched(basis_, step);
    for (Index a = 0; a < size_; ++a) {
        single_[a] = {eigenvalues_[a], choice.steps};
        mean_[a] = single_[a].sum * turnedDrift_[a] + single_[a].power * turnedInitial_[a];
        for (Index b = 0; b <= a; ++b) {
            paired_[a][b] = paired_[b][a] = {single_[a], single_[b], choice.steps};
            covariance_(a, b) = covariance_(b, a) = paired_[a][b].sum * turnedStep_(a, b);
        }
    }
}

SmallMatrix Deliberation::contrastsFor(int alternative) const {
    SmallMatrix contrasts(size_ - 1, size_);
    for (Index j = 0; j + 1 < size_; ++j)
        contrasts.row(j) = basis_.row(alternative) - basis_.row(j + (j >= alternative));
    return contrasts;
}

double Deliberation::probability(int alternative) const {
    const SmallMatrix contrasts = contrastsFor(alternative);
    return normalProbability(contrasts.lazyProduct(mean_), sandwiched(contrasts.transpose(), covariance_));
}

/// Daleckii and Krein's formula: a matrix function's slopes are divided differences over the eigenvalues. Where two of
/// those meet, derivatives take their place.
SmallMatrix Deliberation::feedbackSlopes(const SmallVector& byMean, const SmallMatrix& byCovariance) const {
    SmallMatrix turned(size_, size_);
    for (Index a = 0; a < size_; ++a) {
        for (Index c = 0; c < size_; ++c) {
            const double gap = eigenvalues_[a] - eigenvalues_[c];
            const bool meet = std::abs(gap) * choice_.steps < 1e-4;
            const double perGap = meet ? 0 : 1 / gap;
            const auto divided = [&](double difference, double slopes) {
                return meet ? slopes / 2 : difference * perGap;
            };
            const Growth& one = single_[a];
            const Growth& other = single_[c];
            turned(a, c) =
                byMean[a] * (turnedDrift_[c] * divided(one.sum - other.sum, one.sumByX + other.sumByX) +
                             turnedInitial_[c] * divided(one.power - other.power, one.powerByX + other.powerByX));
            for (Index b = 0; b < size_; ++b)
                turned(a, c) += 2 * byCovariance(a, b) * turnedStep_(c, b) *
                                divided(paired_[a][b].sum - paired_[c][b].sum,
                                        eigenvalues_[b] * (paired_[a][b].sumByX + paired_[c][b].sumByX));
        }
    }
    return sandwiched(basis_.transpose(), turned);
}

double Deliberation::logProbability(int alternative, DftChoice& slopes) const {
    const SmallMatrix contrasts = contrastsFor(alternative);
    SmallVector byLimits;
    SmallMatrix bySpread;
    const double chance = normalProbability(contrasts.lazyProduct(mean_),
                                            sandwiched(contrasts.transpose(), covariance_), byLimits, bySpread);
    const SmallVector byMean = contrasts.transpose().lazyProduct(byLimits) / chance;
    const SmallMatrix byCovariance = sandwiched(contrasts, bySpread) / chance;

    SmallVector byDrift = SmallVector::Zero(size_);
    SmallMatrix byStep(size_, size_);
    slopes.initial.setZero(size_);
    slopes.steps = 0;
    for (Index a = 0; a < size_; ++a) {
        byDrift += byMean[a] * single_[a].sum * basis_.col(a);
        slopes.initial += byMean[a] * single_[a].power * basis_.col(a);
        slopes.steps += byMean[a] * (single_[a].sumByT * turnedDrift_[a] + single_[a].powerByT * turnedInitial_[a]);
        for (Index b = 0; b < size_; ++b) {
            byStep(a, b) = paired_[a][b].sum * byCovariance(a, b);
            slopes.steps += paired_[a][b].sumByT * byCovariance(a, b) * turnedStep_(a, b);
        }
    }
    byStep = sandwiched(basis_.transpose(), byStep);
    slopes.noise = 2 * choice_.noise * byStep.trace();

    // Φ = Σ w_k a_k a_kᵀ − μ μᵀ + σ² I and μ = Σ w_k a_k, with a_k the columns of C M.
    byDrift -= 2 * byStep.lazyProduct(drift_);
    slopes.attributes.resize(size_, contrasted_.cols());
    slopes.weights.resize(contrasted_.cols());
    for (Index k = 0; k < contrasted_.cols(); ++k) {
        const SmallVector column = contrasted_.col(k);
        const SmallVector pulled = byStep.lazyProduct(column);
        slopes.weights[k] = column.dot(pulled + byDrift);
        slopes.attributes.col(k) = choice_.weights[k] * (2 * pulled + byDrift);
    }
    contrast(slopes.attributes);

    const SmallMatrix byFeedback = feedbackSlopes(byMean, byCovariance).cwiseProduct(closeness_);
    slopes.memory = -byFeedback.sum();
    slopes.sensitivity = choice_.memory * byFeedback.cwiseProduct(distances_).sum();
    for (Index i = 0; i < size_; ++i)
        for (Index j = 0; j < size_; ++j)
            slopes.attributes.row(i) += 2 * choice_.memory * choice_.sensitivity *
                                        (byFeedback(i, j) + byFeedback(j, i)) *
                                        (choice_.attributes.row(i) - choice_.attributes.row(j));
    return std::log(chance);
}

} // namespace wayfold
