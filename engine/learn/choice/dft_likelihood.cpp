#include "engine/learn/choice/dft_likelihood.h"

#include "engine/core/job_pool.h"
#include "engine/learn/choice/packed_deliberation.h"

#include <span>

namespace wayfold {
namespace {

/// All that is the same in every case.
DftChoice processAt(const DftLayout& layout, const Vector& point) {
    DftChoice choice{.weights = Vector::Ones(layout.attributes), .steps = 1 + std::exp(point[layout.stepsAt()])};
    if (layout.hasMemory) {
        choice.sensitivity = std::exp(point[layout.sensitivityAt()]);
        choice.memory = 1 / (1 + std::exp(-point[layout.memoryAt()])) / layout.alternatives;
    }
    if (layout.hasWeights) {
        choice.noise = point[layout.noiseAt()];
        choice.weights.tail(layout.attributes - 1) = point.tail(layout.attributes - 1).array().exp();
    }
    choice.weights /= choice.weights.sum();
    return choice;
}

/// Works out the probabilities and scores of cases that have equally many options, one case in each lane.
class LaneScorer {
public:
    using Cases = std::array<int, laneCount>;

    LaneScorer(const LogitDesign& design, const DftLayout& layout, const Vector& point)
        : design_(design), layout_(layout), point_(point), choices_(processAt(layout, point)), slopes_(choices_),
          terms_(design.x.rows()), score_(layout.size()) {
        choices_.hasMemory = layout.hasMemory;
    }

    /// Fills the cases' entries of `values` and columns of `scores`. A case may come twice.
    void score(const Cases& cases, Vector& values, Matrix& scores) {
        Cases chosen;
        const Lanes weight = lanesOf([&](int lane) {
            return design_.chosen.segment(design_.starts[cases[lane]], design_.optionsIn(cases[lane]))
                .maxCoeff(&chosen[lane]);
        });
        gather(cases, chosen);
        prefetchFrom(cases.back() + 1);
        const Lanes value = weight * PackedDeliberation(choices_).logProbability(slopes_);
        chainToPoint();
        for (int lane = 0; lane < laneCount; ++lane) {
            values[cases[lane]] = value[lane];
            for (int k = 0; k < layout_.size(); ++k)
                scores(k, cases[lane]) = weight[lane] * score_[k][lane];
        }
    }

    /// Of the options of case `i` from `first` on, one in each lane. The last fills the lanes that are left.
    Lanes probabilitiesFrom(int i, int first) {
        Cases cases;
        Cases asked;
        for (int lane = 0; lane < laneCount; ++lane) {
            cases[lane] = i;
            asked[lane] = std::min(first + lane, design_.optionsIn(i) - 1);
        }
        gather(cases, asked);
        return PackedDeliberation(choices_).probability();
    }

private:
    /// What term k is a part of.
    LaneVector& partOf(PackedChoices& choices, int k) const {
        return layout_.attributeOf[k] < 0 ? choices.initial : choices.attributes[layout_.attributeOf[k]];
    }

    /// Fills each lane with its case, with the option that is `asked` after in the first place.
    void gather(const Cases& cases, const Cases& asked) {
        const int size = choices_.size = design_.optionsIn(cases.front());
        for (int j = 0; j < size; ++j) {
            choices_.initial[j] = Lanes{};
            for (LaneVector& attribute : choices_.attributes)
                attribute[j] = Lanes{};
            std::array<const double*, laneCount> options;
            for (int lane = 0; lane < laneCount; ++lane)
                options[lane] = design_.x.col(design_.starts[cases[lane]] + alternativeAt(j, asked[lane])).data();
            for (int k = 0; k < design_.x.rows(); ++k) {
                terms_[k][j] = lanesOf([&](int lane) { return options[lane][k]; });
                partOf(choices_, k)[j] += (k < layout_.freeTerms ? point_[k] : 1) * terms_[k][j];
            }
        }
    }

    /// The terms of the next cases then arrive from memory while these are worked on.
    /// GCC would drop a call to this as having no effect, unless it is inlined first.
    [[gnu::always_inline]] void prefetchFrom(int first) const {
        constexpr int inACacheLine = 8;
        const Index end = design_.starts[std::min(first + laneCount, design_.cases())] * design_.x.rows();
        for (Index i = design_.starts[first] * design_.x.rows(); i < end; i += inACacheLine)
            __builtin_prefetch(design_.x.data() + i);
    }

    /// Carries the slopes by the choices' members over to the entries of the point.
    void chainToPoint() {
        for (int k = 0; k < layout_.freeTerms; ++k)
            score_[k] = dotOf(terms_[k], partOf(slopes_, k), choices_.size);
        score_[layout_.stepsAt()] = slopes_.steps * (choices_.steps - 1);
        if (layout_.hasMemory) {
            const double alternatives = layout_.alternatives;
            score_[layout_.sensitivityAt()] = slopes_.sensitivity * choices_.sensitivity;
            score_[layout_.memoryAt()] = slopes_.memory * choices_.memory * (1 - choices_.memory * alternatives);
        }
        if (layout_.hasWeights) {
            score_[layout_.noiseAt()] = slopes_.noise;
            Lanes meanSlope{};
            for (int k = 0; k < layout_.attributes; ++k)
                meanSlope += choices_.weights[k] * slopes_.weights[k];
            for (int k = 1; k < layout_.attributes; ++k)
                score_[layout_.noiseAt() + k] = choices_.weights[k] * (slopes_.weights[k] - meanSlope);
        }
    }

    const LogitDesign& design_;
    const DftLayout& layout_;
    const Vector& point_;
    PackedChoices choices_;
    PackedChoices slopes_;
    std::vector<LaneVector> terms_;
    std::vector<Lanes> score_;
};

} // namespace

double dftLogLikelihood(const LogitDesign& design, const DftLayout& layout, const Vector& point, Matrix& scores,
                        const FitContext& context) {
    constexpr int blockCases = 256;
    scores.resize(layout.size(), design.cases());
    Vector values = Vector::Zero(design.cases());
    JobPool(context.threads).run((design.cases() + blockCases - 1) / blockCases, [&](int block) {
        const int first = block * blockCases;
        const int count = std::min(blockCases, design.cases() - first);
        scores.middleCols(first, count).setZero();
        std::array<Rows, mostDftAlternatives + 1> byOptions;
        for (int i = first; i < first + count; ++i)
            byOptions[design.optionsIn(i)].push_back(i);
        LaneScorer scorer(design, layout, point);
        for (const Rows& alike : std::span(byOptions).subspan(2)) {
            for (std::size_t next = 0; next < alike.size();) {
                context.progress.check();
                LaneScorer::Cases cases;
                for (int& one : cases)
                    one = alike[std::min(next++, alike.size() - 1)];
                scorer.score(cases, values, scores);
            }
        }
        if (!scores.middleCols(first, count).allFinite())
            values[first] = missing;
    });
    const double sum = values.sum();
    return std::isnan(sum) ? -infinity : sum;
}

Matrix dftProbabilities(const LogitDesign& design, const DftLayout& layout, const Vector& point,
                        const Progress& progress) {
    constexpr double leastProbability = 1e-16; // Below this, the quadrature's error is larger than its result.
    Matrix probabilities = Matrix::Zero(design.cases(), layout.alternatives);
    LaneScorer scorer(design, layout, point);
    for (int i = 0; i < design.cases(); ++i) {
        progress.check();
        const int* offered = &design.alternative[design.starts[i]];
        if (design.optionsIn(i) == 1) {
            probabilities(i, *offered) = 1;
            continue;
        }
        Lanes chances{};
        for (int j = 0; j < design.optionsIn(i); ++j) {
            if (j % laneCount == 0)
                chances = scorer.probabilitiesFrom(i, j);
            probabilities(i, offered[j]) = std::max<double>(chances[j % laneCount], leastProbability);
        }
        probabilities.row(i) /= probabilities.row(i).sum();
    }
    return probabilities;
}

std::string describeProcess(const DftLayout& layout, const Vector& point) {
    const DftChoice process = processAt(layout, point);
    const Strings weights = transformed(process.weights, [](double weight) { return formatNumber(weight, 3); });
    Strings sentences = {tr("Travellers deliberate for %1 steps.").arg(formatNumber(process.steps, 2))};
    if (layout.hasMemory)
        sentences.push_back(
            tr("The sensitivity φ1 is %1, and the memory φ2 is %2.").arg(process.sensitivity, process.memory));
    if (layout.hasWeights)
        sentences.push_back(tr("The attention weights are %1.").arg(joined(weights, "; ")));
    return joined(sentences, " ");
}

} // namespace wayfold
