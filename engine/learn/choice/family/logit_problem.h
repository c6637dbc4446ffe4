#pragma once

#include "engine/core/random.h"
#include "engine/learn/choice/family/estimates.h"
#include "engine/learn/choice/family/specification.h"
#include "engine/learn/choice/logit_model.h"
#include "engine/learn/learner.h"

#include <atomic>
#include <optional>

namespace wayfold {

/// How a model's kernel is to be estimated.
struct KernelPlan {
    const Kernel& kernel;
    std::vector<ModelParameter> own;
    /// The terms whose coefficients the kernel has, and their means over the people.
    Rows varying;
    std::function<Vector(const Vector& own)> meanCoefficients;
    DerivedFigures derived;
    /// A cheaper likeness of the kernel, which does most of the search. May be null.
    const Kernel* rough = nullptr;
    /// Each start after the first is what `scatter` makes of the first.
    int starts = 1;
    std::function<void(Vector& own, Random&)> scatter;
    /// Those of its parameters that the starts may take below their lower bound, which only fixes a sign.
    Rows mirrored;
    /// Puts the end of a start into the form that is reported, within all bounds. May be empty.
    std::function<void(Vector& own)> arrange;
};

/// A fitted logit model of any kind.
struct LogitSolution {
    LogitUtility utility;
    Vector own;
    Estimates estimates;
};

/// The rows, terms and starting values of one logit model. Its first parameters are the coefficients of its terms, with
/// curves cut into pieces, and then the Box-Cox powers and the scales.
class LogitProblem {
public:
    /// `specified` are the model's terms. The arguments must outlive this. Throws InputError.
    LogitProblem(const TrainingSet& set, const std::vector<UtilityTerm>& specified, const LogitOptions& options,
                 const FitContext& context);

    const Panels panels;
    /// In the order of `panels`.
    const Dataset data;
    std::vector<UtilityTerm> terms;
    /// They start from the multinomial logit.
    std::vector<ModelParameter> parameters;
    /// For each term, how much its value differs between the alternatives of a choice; 0 where it never does.
    Numbers spreads;
    Strings warnings;
    Strings notes;

    /// Throws InputError for a fixed parameter that the model lacks, or whose value it cannot take.
    LogitSolution solve(const KernelPlan& plan);
    /// After solve(): how the log-likelihood changes under another kernel, and the largest step towards that kernel's
    /// maximum in robust errors.
    std::pair<double, double> changeUnder(const Kernel& other, const LogitSolution& solution) const;

private:
    void startFromStraightTerms(const std::vector<UtilityTerm>& specified);
    void addPowersAndScales();
    void chooseSmoothness(const TrainingSet& set);
    std::vector<ModelParameter> allParameters(const KernelPlan& plan) const;
    /// The end of each start, with its value under the plan's rough kernel if it has one.
    std::vector<Maximum> climbFromEachStart(const KernelPlan& plan, std::vector<ModelParameter> all);
    /// Climbs on from the most promising of those ends, or from the one start. Counts the starts.
    Maximum bestMaximum(const KernelPlan& plan, const std::vector<ModelParameter>& all,
                        const PenalisedLikelihood& penalised, Likelihood& counts);
    LogitUtility utilityAt(const KernelPlan& plan, const std::vector<ModelParameter>& all,
                           const Estimates& estimates) const;
    Matrix penaltyOf(double strength) const;
    Maximum climb(const PenalisedLikelihood& likelihood, const Vector& start, double tolerance,
                  const Matrix& curvature = {});

    const LogitOptions& options_;
    const FitContext& context_;
    /// The covariates of the levels with an estimated scale.
    Rows scales_;
    Rows unbounded_;
    /// Terms that would have no finite estimate, and that the penalty of a model with curves holds instead.
    Rows shrunk_;
    Matrix penalty_;
    std::optional<UtilityDesign> design_;
    std::atomic<int> iterations_ = 0;
};

} // namespace wayfold
