#include "engine/core/error.h"
#include "engine/learn/model.h"

#include <algorithm>
#include <numbers>

namespace wayfold {
namespace {

/// For each place, the values of its training rows.
std::vector<Numbers> byPlace(const TrainingSet& set, const Vector& values) {
    if (set.data.places.empty())
        return {};
    std::vector<Numbers> lists;
    for (Index row = 0; row < set.fitRows; ++row) {
        const int place = set.data.places[row];
        lists.resize(std::max<std::size_t>(lists.size(), place + 1));
        lists[place].push_back(values[row]);
    }
    return lists;
}

/// One constant for each place, and one for the places that had no training row.
struct PlaceConstants {
    double overall = 0;
    Numbers own;

    Vector forRowsOf(const Dataset& data) const {
        Vector constants = Vector::Constant(data.rows(), overall);
        for (Index row = 0; row < std::ssize(data.places); ++row)
            if (const int place = data.places[row]; place >= 0 && place < std::ssize(own))
                constants[row] = own[place];
        return constants;
    }

    void serialize(Archive& archive) { archive(overall, own); }
};

class UsualGain : public Model {
public:
    UsualGain() = default;
    UsualGain(const TrainingSet& set, NoOptions /*options*/, const FitContext& context) : column_(set.data.baseline) {
        context.progress.check();
        if (column_ < 0)
            throw InputError(tr("There is no baseline column to carry forward."));
        const Vector changes = (set.data.target - set.data.features.col(column_)).head(set.fitRows);
        gains_.overall = median(toNumbers(changes));
        for (const Numbers& own : byPlace(set, changes))
            gains_.own.push_back(own.empty() ? gains_.overall : median(own));
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return data.features.col(column_) + gains_.forRowsOf(data);
    }

protected:
    void serializeState(Archive& archive) override { archive(column_, gains_); }

private:
    int column_ = -1;
    PlaceConstants gains_;
};

struct UsualLevelOptions {
    enum class Average : std::uint8_t { Median, Mean };
    Average average = Average::Median;

    void describe(Binder& binder) {
        binder.add("average", average, tr("Level"),
                   tr("The median has the least absolute error, and the mean the least squared error."),
                   {{"median", tr("The median")}, {"mean", tr("The mean")}});
    }
};

/// A place's level is drawn towards the overall one as far as chance explains the differences between places: it keeps
/// the share 1 − Σ variance of a level / Σ (level − overall)² of its own difference.
class UsualLevel : public Model {
public:
    UsualLevel() = default;
    UsualLevel(const TrainingSet& set, const UsualLevelOptions& options, const FitContext& context) {
        context.progress.check();
        const bool takesMedian = options.average == UsualLevelOptions::Average::Median;
        const auto levelOf = [&](const Numbers& values) { return takesMedian ? median(values) : mean(values); };
        const double inefficiency = takesMedian ? std::numbers::pi / 2 : 1;
        levels_.overall = levelOf(toNumbers(set.data.target.head(set.fitRows)));
        double between = 0;
        double byChance = 0;
        for (const Numbers& values : byPlace(set, set.data.target)) {
            levels_.own.push_back(values.size() < 2 ? levels_.overall : levelOf(values));
            if (values.size() < 2)
                continue;
            between += std::pow(levels_.own.back() - levels_.overall, 2);
            byChance += inefficiency * std::pow(standardDeviation(values), 2) / static_cast<double>(values.size());
        }
        const double kept = between > byChance ? 1 - byChance / between : 0;
        for (double& level : levels_.own)
            level = levels_.overall + kept * (level - levels_.overall);
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override { return levels_.forRowsOf(data); }

protected:
    void serializeState(Archive& archive) override { archive(levels_); }

private:
    PlaceConstants levels_;
};

} // namespace

Learner usualGainLearner() {
    return learnerOf<UsualGain>(
        {.id = "usual_gain",
         .task = Task::Regression,
         .label = tr("Usual gain"),
         .help = tr("A naive baseline: the last known value, plus the median change on that leg or at that place."),
         .isBaseline = true,
         .usesValidation = true});
}

Learner usualLevelLearner() {
    return learnerOf<UsualLevel, UsualLevelOptions>(
        {.id = "usual_level",
         .task = Task::Regression,
         .label = tr("Usual level"),
         .help = tr("A naive baseline: one constant for each leg, station or zone. On pure noise, nothing beats it."),
         .isBaseline = true,
         .usesValidation = true});
}

} // namespace wayfold
