#include "engine/learn/boost/booster.h"
#include "engine/learn/linear_algebra.h"
#include "engine/learn/model.h"
#include <algorithm>

namespace wayfold {
namespace {

/// A column of zeros comes first, so that there is always one.
Matrix inputsOfUtility(const Matrix& features, const Rows& columns) {
    Matrix inputs = Matrix::Zero(features.rows(), 1 + std::ssize(columns));
    for (Index k = 0; k < std::ssize(columns); ++k)
        inputs.col(1 + k) = features.col(columns[k]);
    return inputs;
}

class ChoiceXgboost : public Model {
public:
    ChoiceXgboost() = default;
    ChoiceXgboost(const TrainingSet& set, const BoostOptions& options, const FitContext& context) {
        constexpr double unavailable = -1e4;
        const Matrix& available = set.data.choice.available;
        const BoostProblem problem{.features = set.data.features,
                                   .labels = set.data.target,
                                   .fitRows = set.fitRows,
                                   .weights = set.data.weights,
                                   .margins = (1 - available.array()) * unavailable,
                                   .objective = {{"objective", "multi:softprob"},
                                                 {"num_class", std::to_string(available.cols())},
                                                 {"eval_metric", "mlogloss"}}};
        const std::vector<int> directions = set.data.choice.directionsOf(set.data.features.cols());
        if (std::ranges::all_of(directions, std::logical_not()))
            editSummary() = boosters_.emplace_back().train(problem, options, context);
        else
            editSummary() =
                Booster::trainUtilities(boosters_, divideInputs(set.data, directions), problem, options, context);
    }

    Matrix predict(const Dataset& data, const Progress& progress) const override {
        if (columns_.empty())
            return maskedSoftmax(boosters_.front().margins(data.features, progress), data.choice.available);
        Matrix utilities(data.rows(), std::ssize(boosters_));
        for (Index j = 0; j < utilities.cols(); ++j)
            utilities.col(j) = boosters_[j].margins(inputsOfUtility(data.features, columns_[j]), progress).reshaped();
        return maskedSoftmax(utilities, data.choice.available);
    }

protected:
    void serializeState(Archive& archive) override {
        if (archive.version() >= 6)
            archive(boosters_, columns_);
        else
            archive(boosters_.emplace_back());
    }

private:
    /// An attribute with a direction moves only its own alternative's utility, and only that way.
    std::vector<UtilityInputs> divideInputs(const Dataset& data, const std::vector<int>& directions) {
        const std::vector<int> owners = data.choice.ownersOf(data.features.cols());
        std::vector<UtilityInputs> inputs;
        for (int j = 0; j < data.choice.available.cols(); ++j) {
            columns_.push_back(
                rowsWhere(std::ssize(owners), [&](int k) { return directions[k] == 0 || owners[k] == j; }));
            std::vector<int> own = pick(directions, columns_.back());
            own.insert(own.begin(), 0);
            inputs.push_back({inputsOfUtility(data.features, columns_.back()), own});
        }
        return inputs;
    }

    /// One for all alternatives, or where there are directions one for each, with the features that it sees.
    std::vector<Booster> boosters_;
    std::vector<Rows> columns_;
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
