#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "tests/released/second/program.h"

namespace outside {
namespace {

using namespace wayfold;

constexpr int stepsInADay = 4;
constexpr int stepsInAWeek = 28;
/// Monday 1 January 2024, in days since 1970.
constexpr int firstDay = 19'723;

double countAt(int t, int zone) {
    return 50 + 20 * zone + 10 * (t % stepsInADay) + (t % stepsInAWeek >= 20 ? -30 : 0) + t * t % 7;
}

History threeZones() {
    History history;
    history.observed = Matrix(6 * stepsInAWeek, 3);
    for (int t = 0; t < history.steps(); ++t)
        for (int zone = 0; zone < history.zones(); ++zone)
            history.observed(t, zone) = countAt(t, zone);
    history.observed(40, 1) = missing;
    history.graph = Graph(3);
    history.graph.link(0, 1);
    history.start = firstDay * 86'400.0;
    history.step = 6 * 3600;
    history.horizon = 2;
    history.trainingSteps = 4 * stepsInAWeek;
    history.holidays = SpecialDays({{firstDay + 16, "Fair", true}});
    history.fillGaps();
    return history;
}

void readHistory(const History& history) {
    require(history.day() == stepsInADay && history.week() == stepsInAWeek, "the seasons");
    require(history.timeOf(stepsInADay) == (firstDay + 1) * 86'400.0, "the time of a step");
    require(history.at(40, 1) == countAt(12, 1) && history.at(-3, 0) == countAt(0, 0), "the filled gap");
    require(history.periodsBack(100, 2, history.week()) == countAt(72, 2), "the week before");
    require(history.isHoliday(65) && !history.isHoliday(68), "the holiday");
    require(history.profileSteps(149, stepsInAWeek) == Rows{9, 37, 93, 121}, "the steps of a profile");
    require(near(history.profile(149, 0), history.meanAt({9, 37, 93, 121}, 0)), "the profile");
    require(history.mayKnow(148, 150) && !history.mayKnow(149, 150), "the horizon");
    require(near(history.levels()[2] - history.levels()[0], 40), "the levels");
    const History first = history.firstSteps(50);
    require(first.steps() == 50 && first.trainingSteps == 50 && first.horizon == 2, "the first steps");

    const History byPosition{history.observed, history.filled, history.graph, 0, 3600, 3, 100, {}, false, true};
    require(byPosition.day() == 24 && byPosition.horizon == 3 && byPosition.trainingSteps == 100 &&
                !byPosition.isCount && byPosition.followsLevel,
            "a history by position");
    History changed = history;
    changed.step = 3 * 3600;
    require(changed.week() == 56, "a step that was changed");
}

/// Every zone at every step after the first week, in order of time.
Dataset rowsOf(const History& history) {
    const int count = (history.steps() - stepsInAWeek) * history.zones();
    Dataset data{.featureNames = {"latest", "week before"},
                 .features = Matrix(count, 2),
                 .target = Vector(count),
                 .weights = Vector::Ones(count),
                 .baseline = 0,
                 .series = {.history = std::make_shared<const History>(history)},
                 .isAmount = true};
    for (int row = 0; row < count; ++row) {
        const int t = stepsInAWeek + row / history.zones();
        const int zone = row % history.zones();
        data.features.row(row) << history.at(t - history.horizon, zone), history.at(t - stepsInAWeek, zone);
        data.target[row] = history.at(t, zone);
        data.series.steps.push_back(t);
        data.series.zones.push_back(zone);
        data.places.push_back(zone);
    }
    return data;
}

Rows rowsAt(const Dataset& data, int first, int end) {
    return rowsWhere(data.rows(),
                     [&](int row) { return data.series.steps[row] >= first && data.series.steps[row] < end; });
}

void splitByHorizon(Dataset data) {
    require(data.series.aheadOf(0) == 2 && data.rowsByHorizon().at(0).size() == data.series.steps.size(),
            "one horizon");
    for (int row = 0; row < data.rows(); ++row)
        data.series.ahead.push_back(row % 2 == 0 ? 2 : 5);
    data.series.fitsEachHorizon = true;
    const Dataset longer = data.ofOneHorizon(data.rowsByHorizon().at(5));
    require(longer.rows() == data.rows() / 2 && longer.series.history->horizon == 5, "the longer horizon");
    const Dataset picked = data.select({1, 2});
    require(picked.series.aheadOf(0) == 5 && picked.series.fitsEachHorizon, "the horizons of picked rows");

    data.addInputs({"one"}, Matrix::Ones(data.rows(), 1));
    require(data.withInputs({"one", "latest"}).features.col(1) == data.column("latest"), "the inputs by name");
    require(data.bounded(Matrix::Constant(data.rows(), 1, -1)).isZero(), "the bound");
}

void fitSeries(const Dataset& data) {
    const TrainingSet set = TrainingSet::of(data, rowsAt(data, 0, 112), rowsAt(data, 112, 140));
    require(set.validationRows() == 84 && set.data.series.history->steps() == 140, "the training set");
    const Dataset test = data.select(rowsAt(data, 140, 168));
    const auto errorOf = [&](const std::string& id, const Settings& settings = {}) {
        const Learner& learner = findLearner(Task::Series, id);
        const std::unique_ptr<Model> model = learner.fit(set, settings, {1, 1, Progress(), id});
        const Matrix predicted = model->predict(test, Progress());
        require(load(learner, toBytes(*model))->predict(test, Progress()) == predicted, "the reloaded " + id);
        return (predicted.col(0) - test.target).cwiseAbs().mean();
    };
    const double naive = errorOf("persistence");
    require(near(naive, (test.features.col(0) - test.target).cwiseAbs().mean()), "persistence");
    for (const char* id : {"last_week", "weekly_profile"})
        require(near(errorOf(id), 0), id);
    for (const char* id : {"scaled_profile", "recent_profile", "ridge", "xgboost"})
        require(errorOf(id) < naive / 2, id);
    for (const char* id : {"zone_lstm", "lstm", "gcn_lstm"})
        require(errorOf(id, Value::map({{"max_epochs", 2}, {"hidden", Value::list({3})}})) < naive, id);
}

/// A program's own learner.
class Latest : public Model {
public:
    Latest() = default;
    Latest(const TrainingSet& set, NoOptions /*options*/, const FitContext& /*context*/) : column_(set.data.baseline) {
        editSummary().iterations = 1;
    }

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return data.features.col(column_);
    }

protected:
    void serializeState(Archive& archive) override { archive(column_); }

private:
    int column_ = -1;
};

void fitOwnLearner(const Dataset& data) {
    const Learner own = learnerOf<Latest>({"latest", Task::Series, "Latest", "The last value.", true, false, true});
    require(own.help == "The last value." && own.isBaseline && !own.isRandom && own.usesValidation, "a learner");
    const std::unique_ptr<Model> model = load(own, toBytes(*own.fit({data, data.rows()}, {}, {})));
    require(model->summary().iterations == 1 && model->predict(data, Progress()) == data.features.col(0), "its model");
    require(learners().size() >= 48 && findLearner(Task::Regression, "ridge").label == "Ridge", "the registry");
}

} // namespace

void fitLearners() {
    const History history = threeZones();
    readHistory(history);
    const Dataset data = rowsOf(history);
    splitByHorizon(data);
    fitSeries(data);
    fitOwnLearner(data);
    History following = history;
    following.followsLevel = true;
    fitSeries(rowsOf(following));
}

} // namespace outside
