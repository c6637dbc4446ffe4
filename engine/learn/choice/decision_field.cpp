#include "engine/core/error.h"
#include "engine/learn/choice/dft_estimator.h"
#include "engine/learn/choice/normal_probability.h"
#include "engine/learn/choice/terms.h"
#include "engine/learn/model.h"

#include <algorithm>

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

/// The likelihood has several optima, and even rounding can decide which one a climb finds. In this order, the fit does
/// not depend on that of the file.
Dataset inOrderOfValues(const Dataset& data) {
    Matrix keys(data.rows(), data.features.cols() + data.choice.available.cols() + 2);
    keys << data.features, data.choice.available, data.target, data.weights;
    keys.transposeInPlace();
    Rows order = allRows(data.rows());
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
        return std::lexicographical_compare(keys.col(a).begin(), keys.col(a).end(), keys.col(b).begin(),
                                            keys.col(b).end());
    });
    return data.select(order);
}

class DecisionField : public Model {
public:
    DecisionField() = default;
    DecisionField(const TrainingSet& set, const DftOptions& options, const FitContext& context) {
        const Dataset data = inOrderOfValues(set.data);
        layout_ = {.alternatives = static_cast<int>(data.choice.alternatives.size()),
                   .hasMemory = options.memory,
                   .hasWeights = options.form == DftOptions::Form::Weights};
        if (layout_.alternatives > mostDftAlternatives)
            throw InputError(tr("Decision field theory takes at most %1 alternatives. Merge some, or use a logit.")
                                 .arg(mostDftAlternatives));
        Strings attributes;
        const ScreenedDesign screened = chooseTerms(data, attributes);
        const LogitMaximum logit = maximiseLogit(screened.design, context.progress);
        const LogitDesign design = designOf(data);
        const DftEstimator estimator(layout_, logit, context);
        const DftEstimator::Optima optima = estimator.climbFromEachStart(design, sampleOf(data));
        LikelihoodMaximum maximum = estimator.withCurvature(design, optima.front());
        maximum.extraNames = processNames(attributes);
        point_ = maximum.point;
        report(screened, maximum);
        reportStarts(optima, data.weights.mean());
        for (const std::string& note : notesOnStraightening(data.choice.terms))
            editSummary().notes.push_back(note);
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
            if (layout_.hasWeights && !term.attribute.empty())
                fixed.push_back(term);
            else
                free.push_back(term);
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

    /// Of at most 2,000 cases, evenly spread.
    LogitDesign sampleOf(const Dataset& data) const {
        constexpr Index mostRows = 2000;
        const Index stride = (data.rows() + mostRows - 1) / mostRows;
        return designOf(data.select(rowsWhere(data.rows(), [&](int row) { return row % stride == 0; })));
    }

    /// Of the parameters after the terms.
    Strings processNames(const Strings& attributes) const {
        Strings names = {"tau"};
        if (layout_.hasMemory)
            names.insert(names.end(), {"log_phi1", "logit_phi2"});
        if (layout_.hasWeights)
            for (int k = 0; k < layout_.attributes; ++k)
                names.push_back(k == 0 ? "sigma" : "weight_logit:" + attributes[k]);
        return names;
    }

    void report(const ScreenedDesign& screened, const LikelihoodMaximum& maximum) {
        FitSummary& summary = editSummary();
        summary = summarise(screened, maximum);
        for (int k = layout_.freeTerms; k < layout_.size(); ++k) {
            Estimate& estimate = summary.estimates[screened.names.size() + k - layout_.freeTerms];
            if (std::find(maximum.free.begin(), maximum.free.end(), k) == maximum.free.end())
                estimate.caution = tr("on a bound, or not determined");
        }
        summary.notes.push_back(describeProcess(layout_, point_));
    }

    /// Optima differ when they are further apart than one parameter's worth of log-likelihood.
    void reportStarts(const DftEstimator::Optima& optima, double meanWeight) {
        const Strings values = transformed(optima, [](const Maximum& one) { return formatNumber(one.value, 1); });
        Likelihood& likelihood = editSummary().likelihood;
        likelihood.starts = static_cast<int>(optima.size());
        likelihood.startsAtBest = static_cast<int>(std::count_if(optima.begin(), optima.end(), [&](const Maximum& one) {
            return optima.front().value - one.value <= meanWeight;
        }));
        if (likelihood.startsAtBest == likelihood.starts)
            editSummary().notes.push_back(tr("All %1 starts reach the same log-likelihood.").arg(optima.size()));
        else
            editSummary().warnings.push_back(tr("The starts disagree: they reach the log-likelihoods %1. The highest "
                                                "is used, but another optimum may forecast better.")
                                                 .arg(joined(values, "; ")));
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
         .help = tr("Preferences build up while attention wanders between the attributes. Slower than a logit."),
         .cost = {.microseconds = 150}});
}

} // namespace wayfold
