#pragma once

#include "engine/core/archive.h"
#include "engine/learn/dataset.h"
#include "engine/learn/fit_summary.h"
#include "engine/learn/learner.h"

namespace wayfold {

struct BoostOptions {
    int maxDepth = 6;
    double learningRate = 0.1;
    int maxRounds = 3000;
    int patience = 10;
    double subsample = 1;
    double colsample = 1;
    double l1 = 0;
    double l2 = 1;
    double maxDeltaStep = 0;
    double minChildWeight = 1;
    int bins = 256;

    void describe(Binder& binder);
};

struct BoostProblem {
    const Matrix& features;
    Vector labels;
    /// The other rows stop the training.
    Index fitRows = 0;
    /// Empty for equal ones.
    Vector weights;
    /// Rows × outputs that the trees start from; empty for none.
    Matrix margins;
    /// XGBoost's own parameters for the objective and the metric that stops training.
    std::vector<std::pair<std::string, std::string>> objective;
    /// Where positive, the trees follow the loss √(error² + δ²) with this δ, whatever the objective.
    double absoluteBend = 0;
};

/// What the trees of one alternative's utility see.
struct UtilityInputs {
    Matrix features;
    /// For each feature: -1 or 1 where the utility may only fall or rise with it, else 0.
    std::vector<int> directions;
};

/// Owns a model of the XGBoost library.
class Booster {
public:
    /// Keeps the rounds up to the best on the validation rows.
    FitSummary train(const BoostProblem& problem, const BoostOptions& options, const FitContext& context);
    /// One booster for each class, trained together on the softmax loss as XGBoost's multi:softprob is. Unlike there,
    /// each class has its own inputs and constraints. The problem's own features are not used.
    static FitSummary trainUtilities(std::vector<Booster>& boosters, const std::vector<UtilityInputs>& inputs,
                                     const BoostProblem& problem, const BoostOptions& options,
                                     const FitContext& context);

    /// Rows × outputs, before the link function and without the problem's margins.
    Matrix margins(const Matrix& features, const Progress& progress) const;

    /// Rows × (features + 1): the exact Shapley values of a single output, and last the bias.
    Matrix contributions(const Matrix& features) const;
    /// For each of the `features`, the total gain of the splits on it.
    Vector gains(Index features) const;

    void serialize(Archive& archive);

private:
    FitSummary trainAllRounds(const BoostProblem& problem, const BoostOptions& options, const FitContext& context);

    std::shared_ptr<void> handle_;
};

} // namespace wayfold
