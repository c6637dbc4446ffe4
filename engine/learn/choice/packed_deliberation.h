// Read once for each instruction set.
#if defined(WAYFOLD_PACKED_DELIBERATION) == defined(HWY_TARGET_TOGGLE)
#ifdef WAYFOLD_PACKED_DELIBERATION
#undef WAYFOLD_PACKED_DELIBERATION
#else
#define WAYFOLD_PACKED_DELIBERATION
#endif

#include "engine/learn/choice/deliberation.h"
#include "engine/learn/choice/orthant.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {

/// A DftChoice in each lane, all with the same number of alternatives.
struct PackedChoices {
    /// With the weights, σ, t, φ1 and φ2 of `process`, and room for its attributes.
    explicit PackedChoices(const DftChoice& process);

    int size = 0;
    /// The columns of M.
    LaneList<LaneVector> attributes;
    LaneList<Lanes> weights;
    LaneVector initial{};
    Lanes noise;
    Lanes steps;
    Lanes sensitivity;
    Lanes memory;
    /// Without, φ2 is 0, and φ1 and φ2 get no slopes.
    bool hasMemory = true;
};

/// The mean ξ and covariance Ω of the preferences after t steps, worked out in the eigenbasis of the feedback matrix.
class PackedDeliberation {
public:
    /// `choices` must outlive this, and have at least two alternatives.
    explicit PackedDeliberation(const PackedChoices& choices);

    /// Of the first alternative.
    Lanes probability() const;
    /// ln probability. Each member of `slopes` gets the derivative by the same member of the choices.
    Lanes logProbability(PackedChoices& slopes) const;

private:
    /// xᵗ and g(x) = (1 − xᵗ) / (1 − x), with their derivatives.
    struct Growth {
        void setTo(Lanes x, Lanes t);
        /// Without another logarithm or exponential.
        void setToProduct(const Growth& one, const Growth& other, Lanes t);
        void derive(Lanes t);

        // Without default values, since there is room for 72 of these and few are used.
        /// x − 1, ln x and xᵗ − 1.
        Lanes gap;
        Lanes logarithm;
        Lanes lessOne;
        Lanes power;
        Lanes powerByX;
        Lanes powerByT;
        Lanes sum;
        Lanes sumByX;
        Lanes sumByT;
    };

    const Growth& paired(int a, int b) const { return a >= b ? paired_[a][b] : paired_[b][a]; }
    /// C x: each entry less the mean of the others. C is symmetric.
    LaneVector contrasted(const LaneVector& x) const;
    /// Sets μ and returns Φ, the mean and the covariance of one step.
    LaneMatrix momentsOfAStep();
    void findFeedback();
    /// The first alternative's lead over each other one.
    Orthant leads() const;
    /// ∂/∂S, from the slopes by ξ and Ω in the eigenbasis.
    LaneMatrix feedbackSlopes(const LaneVector& byMean, const LaneMatrix& byCovariance) const;
    void setSlopesThroughSteps(LaneVector byDrift, const LaneMatrix& byStep, PackedChoices& slopes) const;
    void addSlopesThroughFeedback(const LaneMatrix& byFeedback, PackedChoices& slopes) const;

    const PackedChoices& choices_;
    int size_;
    /// μ = C M w.
    LaneVector drift_;
    /// D², and exp(−φ1 D²).
    LaneMatrix distances_;
    LaneMatrix closeness_;
    /// S = Qᵀ diag(λ) Q.
    LaneMatrix basis_;
    LaneMatrix inverseBasis_;
    LaneVector eigenvalues_;
    /// L Qᵀ, where L has a row e_0 − e_j for each other alternative j.
    LaneMatrix contrasts_;
    /// Of λ_a, and of λ_a λ_b for b ≤ a.
    std::array<Growth, mostDftAlternatives> single_;
    std::array<std::array<Growth, mostDftAlternatives>, mostDftAlternatives> paired_;
    /// μ, P0 and Φ in the eigenbasis.
    LaneVector turnedDrift_;
    LaneVector turnedInitial_;
    LaneMatrix turnedStep_;
};

inline PackedChoices::PackedChoices(const DftChoice& process)
    : attributes(process.weights.size()), weights(attributes.size()), noise(process.noise), steps(process.steps),
      sensitivity(process.sensitivity), memory(process.memory) {
    for (std::size_t k = 0; k < weights.size(); ++k)
        weights[k] = process.weights[k];
}

inline void PackedDeliberation::Growth::setTo(Lanes x, Lanes t) {
    gap = x - 1;
    logarithm = logarithmOf(x);
    lessOne = exponentialLessOne(t * logarithm);
    derive(t);
}

inline void PackedDeliberation::Growth::setToProduct(const Growth& one, const Growth& other, Lanes t) {
    gap = one.gap + other.gap + one.gap * other.gap;
    logarithm = one.logarithm + other.logarithm;
    lessOne = one.lessOne + other.lessOne + one.lessOne * other.lessOne;
    derive(t);
}

/// Near x = 1, series take the place of the quotients.
inline void PackedDeliberation::Growth::derive(Lanes t) {
    power = lessOne + 1;
    powerByX = t * power / (1 + gap);
    powerByT = logarithm * power;
    const Lanes reach = absoluteOf(gap) * t;
    const Lanes perGap = 1 / gap;
    sum = choose(reach < 1e-8, t + t * (t - 1) * gap / 2, lessOne * perGap);
    sumByT = choose(reach < 1e-8, 1 + (t - 0.5) * gap, powerByT * perGap);
    sumByX = choose(reach < 1e-4, t * (t - 1) * (0.5 + gap * (t - 2) * (1.0 / 3)), (powerByX - sum) * perGap);
}

inline PackedDeliberation::PackedDeliberation(const PackedChoices& choices) : choices_(choices), size_(choices.size) {
    const LaneMatrix step = momentsOfAStep();
    findFeedback();
    turnedDrift_ = productOf(basis_, drift_, size_, size_);
    turnedInitial_ = productOf(basis_, choices.initial, size_, size_);
    turnedStep_ = sandwiched(basis_, step, size_, size_);
    for (int a = 0; a < size_; ++a) {
        single_[a].setTo(eigenvalues_[a], choices.steps);
        for (int b = 0; b <= a; ++b)
            paired_[a][b].setToProduct(single_[a], single_[b], choices.steps);
        for (int j = 0; j < size_; ++j)
            inverseBasis_[j][a] = basis_[a][j];
        for (int j = 1; j < size_; ++j)
            contrasts_[j - 1][a] = basis_[a][0] - basis_[a][j];
    }
}

inline LaneVector PackedDeliberation::contrasted(const LaneVector& x) const {
    Lanes total{};
    for (int i = 0; i < size_; ++i)
        total += x[i];
    const double size = size_;
    const double perOther = 1 / (size - 1);
    LaneVector result;
    for (int i = 0; i < size_; ++i)
        result[i] = (size * x[i] - total) * perOther;
    return result;
}

inline LaneMatrix PackedDeliberation::momentsOfAStep() {
    LaneVector attended;
    LaneMatrix step;
    for (int i = 0; i < size_; ++i) {
        attended[i] = Lanes{};
        for (std::size_t k = 0; k < choices_.weights.size(); ++k)
            attended[i] += choices_.weights[k] * choices_.attributes[k][i];
        for (int j = 0; j <= i; ++j)
            step[i][j] = i == j ? choices_.noise * choices_.noise : Lanes{};
    }
    drift_ = contrasted(attended);
    for (std::size_t k = 0; k < choices_.weights.size(); ++k) {
        LaneVector deviation = contrasted(choices_.attributes[k]);
        for (int i = 0; i < size_; ++i) {
            deviation[i] -= drift_[i];
            for (int j = 0; j <= i; ++j)
                step[j][i] = step[i][j] += choices_.weights[k] * deviation[i] * deviation[j];
        }
    }
    return step;
}

/// S = I − φ2 exp(−φ1 D²).
inline void PackedDeliberation::findFeedback() {
    for (int i = 0; i < size_; ++i) {
        distances_[i][i] = Lanes{};
        basis_[i][i] = eigenvalues_[i] = closeness_[i][i] = Lanes(1);
        for (int j = 0; j < i; ++j) {
            basis_[i][j] = basis_[j][i] = Lanes{};
            if (!choices_.hasMemory)
                continue;
            Lanes distance{};
            for (const LaneVector& attribute : choices_.attributes)
                distance += (attribute[i] - attribute[j]) * (attribute[i] - attribute[j]);
            distances_[i][j] = distances_[j][i] = distance;
            closeness_[i][j] = closeness_[j][i] = decayOf(-choices_.sensitivity * distance);
        }
    }
    if (inAnyLane(choices_.memory > 0))
        diagonalise(closeness_, size_, basis_, eigenvalues_);
    for (int a = 0; a < size_; ++a)
        eigenvalues_[a] = 1 - choices_.memory * eigenvalues_[a];
}

inline Orthant PackedDeliberation::leads() const {
    LaneVector mean;
    LaneMatrix covariance;
    for (int a = 0; a < size_; ++a) {
        mean[a] = single_[a].sum * turnedDrift_[a] + single_[a].power * turnedInitial_[a];
        for (int b = 0; b <= a; ++b)
            covariance[a][b] = covariance[b][a] = paired_[a][b].sum * turnedStep_[a][b];
    }
    return {size_ - 1, productOf(contrasts_, mean, size_ - 1, size_),
            sandwiched(contrasts_, covariance, size_ - 1, size_)};
}

inline Lanes PackedDeliberation::probability() const {
    return probabilityOf(leads());
}

/// Daleckii and Krein's formula: a matrix function's slopes are divided differences over the eigenvalues. Where two of
/// those meet, derivatives take their place. S is symmetric, so the slopes by two mirrored entries are averaged.
inline LaneMatrix PackedDeliberation::feedbackSlopes(const LaneVector& byMean, const LaneMatrix& byCovariance) const {
    LaneMatrix turned;
    for (int a = 0; a < size_; ++a) {
        for (int c = 0; c <= a; ++c) {
            const Lanes gap = eigenvalues_[a] - eigenvalues_[c];
            const auto meet = absoluteOf(gap) * choices_.steps < 1e-4;
            const Lanes perGap = 1 / gap;
            const auto divided = [&](Lanes difference, Lanes slopes)
                                     HWY_ATTR { return choose(meet, slopes / 2, difference * perGap); };
            const auto bothWays = [&](const LaneVector& one, const LaneVector& other)
                                      HWY_ATTR { return one[a] * other[c] + one[c] * other[a]; };
            const Growth& one = single_[a];
            const Growth& other = single_[c];
            Lanes sum = bothWays(byMean, turnedDrift_) * divided(one.sum - other.sum, one.sumByX + other.sumByX);
            sum += bothWays(byMean, turnedInitial_) * divided(one.power - other.power, one.powerByX + other.powerByX);
            for (int b = 0; b < size_; ++b)
                sum += 2 * bothWays(byCovariance[b], turnedStep_[b]) *
                       divided(paired(a, b).sum - paired(c, b).sum,
                               eigenvalues_[b] * (paired(a, b).sumByX + paired(c, b).sumByX));
            turned[a][c] = turned[c][a] = sum / 2;
        }
    }
    return sandwiched(inverseBasis_, turned, size_, size_);
}

/// Φ = Σ w_k a_k a_kᵀ − μ μᵀ + σ² I and μ = Σ w_k a_k, with a_k the columns of C M.
inline void PackedDeliberation::setSlopesThroughSteps(LaneVector byDrift, const LaneMatrix& byStep,
                                                      PackedChoices& slopes) const {
    slopes.noise = Lanes{};
    for (int i = 0; i < size_; ++i) {
        slopes.noise += 2 * choices_.noise * byStep[i][i];
        byDrift[i] -= 2 * dotOf(byStep[i], drift_, size_);
    }
    for (std::size_t k = 0; k < choices_.weights.size(); ++k) {
        const LaneVector column = contrasted(choices_.attributes[k]);
        LaneVector byColumn;
        slopes.weights[k] = Lanes{};
        for (int i = 0; i < size_; ++i) {
            const Lanes pulled = dotOf(byStep[i], column, size_);
            slopes.weights[k] += column[i] * (pulled + byDrift[i]);
            byColumn[i] = choices_.weights[k] * (2 * pulled + byDrift[i]);
        }
        slopes.attributes[k] = contrasted(byColumn);
    }
}

inline void PackedDeliberation::addSlopesThroughFeedback(const LaneMatrix& byFeedback, PackedChoices& slopes) const {
    slopes.memory = slopes.sensitivity = Lanes{};
    for (int i = 0; i < size_; ++i) {
        slopes.memory -= byFeedback[i][i];
        for (int j = 0; j < i; ++j) {
            const Lanes ofPair = 2 * byFeedback[i][j] * closeness_[i][j];
            slopes.memory -= ofPair;
            slopes.sensitivity += choices_.memory * ofPair * distances_[i][j];
            const Lanes byDistance = choices_.memory * choices_.sensitivity * ofPair;
            for (std::size_t k = 0; k < choices_.attributes.size(); ++k) {
                const Lanes push = 2 * byDistance * (choices_.attributes[k][i] - choices_.attributes[k][j]);
                slopes.attributes[k][i] += push;
                slopes.attributes[k][j] -= push;
            }
        }
    }
}

inline Lanes PackedDeliberation::logProbability(PackedChoices& slopes) const {
    Orthant byLeads;
    const Lanes chance = probabilityOf(leads(), byLeads);
    const Lanes perChance = 1 / chance;
    const LaneMatrix back = transposeOf(contrasts_, size_ - 1, size_);
    LaneVector byMean = productOf(back, byLeads.limits, size_, size_ - 1);
    LaneMatrix byCovariance = sandwiched(back, byLeads.covariance, size_, size_ - 1);

    // By μ, P0 and Φ in the eigenbasis.
    LaneVector byDrift;
    LaneVector byInitial;
    LaneMatrix byStep;
    slopes.steps = Lanes{};
    for (int a = 0; a < size_; ++a) {
        byMean[a] *= perChance;
        byDrift[a] = byMean[a] * single_[a].sum;
        byInitial[a] = byMean[a] * single_[a].power;
        slopes.steps += byMean[a] * (single_[a].sumByT * turnedDrift_[a] + single_[a].powerByT * turnedInitial_[a]);
        for (int b = 0; b < size_; ++b) {
            byCovariance[a][b] *= perChance;
            byStep[a][b] = paired(a, b).sum * byCovariance[a][b];
            slopes.steps += paired(a, b).sumByT * byCovariance[a][b] * turnedStep_[a][b];
        }
    }
    slopes.initial = productOf(inverseBasis_, byInitial, size_, size_);
    setSlopesThroughSteps(productOf(inverseBasis_, byDrift, size_, size_),
                          sandwiched(inverseBasis_, byStep, size_, size_), slopes);
    if (choices_.hasMemory)
        addSlopesThroughFeedback(feedbackSlopes(byMean, byCovariance), slopes);
    return logarithmOf(chance);
}

} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
