#include "engine/learn/boost/booster.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/model.h"

namespace wayfold {
namespace {

class ChoiceXgboost : public Model {
public:
    ChoiceXgboost() = default;
    ChoiceXgboost(const TrainingSet& set, const BoostOptions& options, const FitContext& context) {
        constexpr double unavailable = -1e4;
        const Matrix& available = set.data.choice.available;
        editSummary() = booster_.train({.features = set.data.features,
                                        .labels = set.data.target,
                                        .fitRows = set.fitRows,
                                        .weights = set.data.weights,
                                        .margins = (1 - available.array()) * unavailable,
                                        .objective = {{"objective", "multi:softprob"},
                                                      {"num_class", std::to_string(available.cols())},
                                                      {"eval_metric", "mlogloss"}}},
                                       options, context);
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        return maskedSoftmax(booster_.margins(data.features, progress), data.choice.available);
    }

protected:
    void serializeState(Archive& archive) override { archive(booster_); }

private:
    Booster booster_;
};

} // namespace

Learner choiceXgboostLearner() {
    return learnerOf<ChoiceXgboost, BoostOptions>(
        {.id = "xgboost",
         .task = Task::Choice,
         .label = tr("XGBoost"),
         .help = tr("Boosted decision trees. Often the most accurate inside the data's range, and flat beyond it."),
         .isRandom = true,
         .usesValidation = true,
         .cost = {.microseconds = 1.2, .isForEachAlternative = true}});
}

} // namespace wayfold
