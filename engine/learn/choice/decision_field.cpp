#include "engine/core/error.h"
#include "engine/learn/choice/dft_likelihood.h"
#include "engine/learn/choice/inference.h"
#include "engine/learn/choice/logit_estimator.h"
#include "engine/learn/choice/normal_probability.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/model.h"
#include "engine/learn/quasi_newton.h"

namespace wayfold {
namespace {

struct DftOptions {
    enum class Form : std::uint8_t { Scalings, Weights };
    Form form = Form::Scalings;
    bool memory = true;

    void describe(Binder& binder) {
        binder.add("form", form, tr("Estimates"),
                   tr("Scalings are coefficients, as in the logit. With attention weights, enter each attribute so "
                      "that more is better."),
                   {{"scalings", tr("Scalings")}, {"weights", tr("Attention weights")}});
        binder.add("memory", memory, tr("Memory and competition"),
                   tr("Preferences fade, and similar alternatives compete."));
    }
};

/// τ, ln φ1 and the logit of φ2 at one start.
struct ProcessStart {
    double steps = 0;
    double sensitivity = 0;
    double memory = 0;
};

class DecisionField : public Model {
public:
    DecisionField() = default;
    DecisionField(const TrainingSet& set, const DftOptions& options, const FitContext& context) {
        const Dataset& data = set.data;
        layout_ = {.alternatives = static_cast<int>(data.choice.alternatives.size()),
                   .hasMemory = options.memory,
                   .hasWeights = options.form == DftOptions::Form::Weights};
        if (layout_.alternatives > mostDftAlternatives)
            throw InputError(tr("Decision field theory takes at most %1 alternatives. Merge some, or use a logit.")
                                 .arg(mostDftAlternatives));
        Strings attributes;
        const ScreenedDesign screened = chooseTerms(data, attributes);
        LikelihoodMaximum maximum = estimate(data, maximiseLogit(screened.design, context.progress), context);
        point_ = maximum.point;
        maximum.extraNames = {"tau"};
        if (layout_.hasMemory)
            maximum.extraNames.insert(maximum.extraNames.end(), {"log_phi1", "logit_phi2"});
        for (int k = 0; k < layout_.attributes && layout_.hasWeights; ++k)
            maximum.extraNames.push_back(k == 0 ? "sigma" : "weight_logit:" + attributes[k]);
        editSummary() = summarise(screened, maximum);
        for (int k = layout_.freeTerms; k < layout_.size(); ++k)
            if (std::find(maximum.free.begin(), maximum.free.end(), k) == maximum.free.end())
                editSummary().estimates[screened.names.size() + k - layout_.freeTerms].caution =
                    tr("on a bound, or not determined");
        editSummary().notes.push_back(describeProcess(layout_, point_));
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        return dftProbabilities(designOf(data), layout_, point_, progress);
    }

protected:
    void serializeState(Archive& archive) override { archive(terms_, scale_, layout_, point_); }

private:
    /// Keeps the free terms that a logit could identify, and then the fixed ones.
    ScreenedDesign chooseTerms(const Dataset& data, Strings& attributes) {
        std::vector<UtilityTerm> free;
        std::vector<UtilityTerm> fixed;
        for (const UtilityTerm& term : data.choice.terms) {
            if (!term.attribute.empty() && findName(attributes, term.attribute) < 0)
                attributes.push_back(term.attribute);
            (layout_.hasWeights && !term.attribute.empty() ? fixed : free).push_back(term);
        }
        if (attributes.empty())
            throw InputError(tr("Decision field theory needs at least one attribute."));
        ScreenedDesign screened = screen(LogitDesign::of(data, free));
        terms_ = pick(free, screened.kept);
        scale_ = screened.scale;
        layout_.freeTerms = static_cast<int>(terms_.size());
        layout_.attributes = static_cast<int>(attributes.size());
        terms_.insert(terms_.end(), fixed.begin(), fixed.end());
        for (const UtilityTerm& term : terms_)
            layout_.attributeOf.push_back(term.attribute.empty() ? -1 : findName(attributes, term.attribute));
        return screened;
    }

    /// Scaled but not centred: with memory, a common shift of the initial preferences matters.
    LogitDesign designOf(const Dataset& data) const {
        LogitDesign design = LogitDesign::of(data, terms_);
        design.x.topRows(layout_.freeTerms).array().colwise() /= scale_.array();
        return design;
    }

    /// Of each attribute's differences within cases.
    Vector spreadsOf(const LogitDesign& design) const {
        Vector squares = Vector::Constant(layout_.attributes, 1e-12);
        for (int k = layout_.freeTerms; k < design.x.rows(); ++k)
            for (int i = 0; i < design.cases(); ++i)
                squares[layout_.attributeOf[k]] +=
                    std::pow(design.x(k, design.starts[i]) - design.x(k, design.starts[i + 1] - 1), 2);
        return (squares / design.cases()).cwiseSqrt();
    }

    /// Scalings start where the process mimics the logit. Weights start where all attributes count alike.
    Vector startAt(const ProcessStart& start, const LogitDesign& design, const Vector& logit) const {
        Vector point = Vector::Zero(layout_.size());
        const double steps = 1 + std::exp(start.steps);
        double noise = 1;
        double distance = 1;
        if (layout_.hasWeights) {
            const Vector spreads = spreadsOf(design);
            point.tail(layout_.attributes) = (spreads[0] / spreads.array()).log().max(-10).min(10);
            noise = point[layout_.noiseAt()] = 2 * std::sqrt(steps) * layout_.attributes /
                                               spreads.cwiseMax(1e-3 * spreads.mean()).cwiseInverse().sum();
            distance = spreads.squaredNorm();
        }
        const double unit =
            0.78 * noise * std::sqrt(steps); // A difference has spread σ √(2t) here, and π / √3 in a logit.
        const double perStep = layout_.attributes * (1 - 1.0 / layout_.alternatives) / steps;
        for (int k = 0; k < layout_.freeTerms; ++k)
            point[k] = logit[k] * unit * (layout_.attributeOf[k] < 0 ? 1 : perStep);
        point[layout_.stepsAt()] = start.steps;
        if (layout_.hasMemory) {
            point[layout_.sensitivityAt()] = start.sensitivity - std::log(distance);
            point[layout_.memoryAt()] = start.memory;
        }
        return point;
    }

    Objective objectiveOn(const LogitDesign& design, const FitContext& context) const {
        return [&, scores = Matrix()](const Vector& point, Vector& gradient) mutable {
            const double value = dftLogLikelihood(design, layout_, point, scores, context);
            gradient = scores.rowwise().sum();
            return value;
        };
    }

    Maximum climb(const LogitDesign& design, const Vector& start, const Rows& held, int iterations,
                  const FitContext& context) const {
        const Index size = layout_.size();
        QuasiNewtonOptions options{.lower = Vector::Constant(size, -infinity),
                                   .upper = Vector::Constant(size, infinity),
                                   .curvature = Matrix::Zero(size, size),
                                   .tolerance = 1e-9 * design.chosen.sum(),
                                   .maxIterations = iterations};
        const double meanWeight = design.chosen.sum() / design.cases();
        Matrix scores;
        if (!std::isfinite(dftLogLikelihood(design, layout_, start, scores, context)))
            return {.point = start, .value = -infinity};
        addOuterProducts(options.curvature, scores / std::sqrt(meanWeight));
        mirrorLower(options.curvature);
        options.curvature.diagonal() *= 1 + 1e-6;
        for (int k = layout_.freeTerms; k < size; ++k) {
            if (layout_.hasWeights && k == layout_.noiseAt()) {
                options.lower[k] = 1e-6 * start[k];
                continue;
            }
            // Logarithms and logits, along which the likelihood can level off for ever.
            const double reach = k == layout_.stepsAt() ? 7 : layout_.hasMemory && k == layout_.memoryAt() ? 10 : 40;
            options.lower[k] = -reach;
            options.upper[k] = reach;
            options.curvature(k, k) += meanWeight;
        }
        for (const int k : held)
            options.lower[k] = options.upper[k] = start[k];
        Maximum best = maximise(objectiveOn(design, context), start, options, context.progress);
        best.free = rowsWhere(
            size, [&](int k) { return best.point[k] > options.lower[k] && best.point[k] < options.upper[k]; });
        return best;
    }

    /// Several starts race on a part of the rows. The one that does best on all of them is climbed to the top.
    LikelihoodMaximum estimate(const Dataset& data, const LogitMaximum& logit, const FitContext& context) const {
        constexpr Index racingRows = 2000;
        const LogitDesign design = designOf(data);
        const Index stride = (data.rows() + racingRows - 1) / racingRows;
        const LogitDesign part =
            designOf(data.select(rowsWhere(data.rows(), [&](int row) { return row % stride == 0; })));
        Maximum best{.value = -infinity};
        Matrix scores;
        for (const ProcessStart& process : {ProcessStart{0, 0, -1}, {2, -2, 0}, {3.5, -1, -3}}) {
            const Vector start = startAt(process, part, logit.coefficients);
            for (const Vector& point : {start, climb(part, start, logit.unbounded, 50, context).point})
                if (const double value = dftLogLikelihood(design, layout_, point, scores, context); value > best.value)
                    best = {.point = point, .value = value};
        }
        if (!std::isfinite(best.value))
            throw InputError(
                tr("Some choices have no probability at any start. Look for outliers among the attributes."));
        best = climb(design, best.point, logit.unbounded, 500, context);
        dftLogLikelihood(design, layout_, best.point, scores, context);
        // A parameter that has run out to where it moves nothing has no error, and would spoil those of the others.
        const double meanWeight = design.chosen.sum() / design.cases();
        std::erase_if(best.free, [&](int k) {
            return k >= layout_.freeTerms && k != layout_.noiseAt() && scores.row(k).norm() < 0.03 * meanWeight;
        });
        if (std::ssize(best.free) < layout_.size())
            best.ending = std::max(best.ending, Ending::OnBound);
        return {.point = best.point,
                .logLikelihood = best.value,
                .iterations = best.iterations,
                .ending = std::max(best.ending, logit.ending),
                .unbounded = logit.unbounded,
                .free = best.free,
                .information = curvatureAt(objectiveOn(design, context), best.point, best.free, context.progress),
                .scores = pickRows(scores, best.free)};
    }

    std::vector<UtilityTerm> terms_;
    /// What each free term is divided by.
    Vector scale_;
    DftLayout layout_;
    Vector point_;
};

} // namespace

Learner decisionFieldLearner() {
    return learnerOf<DecisionField, DftOptions>(
        {.id = "dft",
         .task = Task::Choice,
         .label = tr("Decision field theory"),
         .help = tr("Preferences build up while attention wanders between the attributes. Slower than a logit.")});
}

} // namespace wayfold
