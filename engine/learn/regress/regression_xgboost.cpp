#include "engine/learn/boost/booster.h"
#include "engine/learn/regress/loss_options.h"
#include "engine/learn/regress/regressor.h"

namespace wayfold {
namespace {

struct RegressionBoostOptions {
    LossOptions loss = {.offersCounts = true};
    BoostOptions boost;

    void describe(Binder& binder) {
        loss.describe(binder);
        boost.describe(binder);
    }
};

/// Newton steps on a logarithm overshoot where counts are near zero. 0.7 is XGBoost's own cap for them.
BoostOptions withCappedSteps(BoostOptions options) {
    if (options.maxDeltaStep == 0)
        options.maxDeltaStep = 0.7;
    return options;
}

class RegressionXgboost : public Regressor {
public:
    RegressionXgboost() = default;
    RegressionXgboost(const RegressionProblem& problem, const RegressionBoostOptions& options,
                      const FitContext& context) {
        const Loss loss = options.loss.loss;
        if (loss == Loss::Poisson) {
            editSummary() = booster_.train({.features = problem.x,
                                            .labels = problem.y,
                                            .fitRows = problem.fitRows,
                                            .margins = problem.exposure.array().log(),
                                            .objective = {{"objective", "count:poisson"}, {"base_score", "1"}}},
                                           withCappedSteps(options.boost), context);
            return;
        }
        start_ = loss == Loss::Squared ? problem.fitY().mean() : median(toNumbers(problem.fitY()));
        BoostProblem boosted{.features = problem.x, .labels = problem.y.array() - start_, .fitRows = problem.fitRows};
        if (loss == Loss::Squared) {
            boosted.objective = {{"objective", "reg:squarederror"}};
        } else if (loss == Loss::Absolute) {
            constexpr double bendShare = 0.1; // Of the mean error, within which the loss is rounded.
            boosted.objective = {{"objective", "reg:squarederror"}, {"eval_metric", "mae"}};
            boosted.absoluteBend = bendShare * boosted.labels.head(problem.fitRows).cwiseAbs().mean();
        } else {
            boosted.objective = {{"objective", "reg:pseudohubererror"},
                                 {"huber_slope", exactNumber(options.loss.huberSlope)}};
        }
        editSummary() = booster_.train(boosted, options.boost, context);
    }

    Vector predict(const Matrix& x, const Progress& progress) const override {
        return booster_.margins(x, progress).array() + start_;
    }

    Matrix contributions(const Matrix& x) const override {
        Matrix parts = booster_.contributions(x);
        parts.rightCols(1).array() += start_;
        return parts;
    }

protected:
    void serializeState(Archive& archive) override { archive(start_, booster_); }

private:
    double start_ = 0;
    Booster booster_;
};

} // namespace

Learner regressionXgboostLearner() {
    return regressorOf<RegressionXgboost, RegressionBoostOptions>(
        {.id = "xgboost",
         .label = tr("XGBoost"),
         .help = tr("Regularised boosted trees that stop by themselves. Often the most accurate single model."),
         .isRandom = true,
         .cost = {.microseconds = 1.2}},
        Scaling::Irrelevant);
}

} // namespace wayfold
