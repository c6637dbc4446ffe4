#include "engine/core/random.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"
#include "engine/learn/series/smoothing/ets.h"
#include "engine/learn/series/smoothing/gauss_newton.h"
#include "engine/learn/series/smoothing/seasonal_figure.h"
#include "engine/learn/series/smoothing/theta.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Numbers sineSeason(int period, double centre, double swing) {
    return transformed(allRows(period),
                       [&](int t) { return centre + swing * std::sin(2 * std::numbers::pi * t / period); });
}

/// Values whose errors are normal with the spread `noise`.
Numbers drawnFrom(Smoother process, int count, double noise, bool isRelative, std::uint64_t seed) {
    Random random(seed);
    return transformed(allRows(count), [&](int) {
        const double expected = process.forecast(1);
        const double value = expected + noise * random.normal() * (isRelative ? expected : 1);
        process.takeIn(value);
        return value;
    });
}

/// One series, which is all training steps.
History historyToSmooth(const Numbers& values, StepLength step = {.months = 1}) {
    return {.observed = toVector(values),
            .step = step.seconds,
            .trainingSteps = static_cast<int>(values.size()),
            .months = step.months};
}

Dataset rowsToSmooth(const History& history, const Rows& steps, const Rows& ahead, int series = 0) {
    return {.features = Matrix(steps.size(), 0),
            .series = {.history = std::make_shared<const History>(history),
                       .steps = steps,
                       .zones = Rows(steps.size(), series),
                       .ahead = ahead}};
}

std::unique_ptr<Model> smoothingFit(const std::string& learner, const History& history) {
    return findLearner(Task::Series, learner).fit({rowsToSmooth(history, {}, {})}, {}, {});
}

/// For the `count` steps after `known`.
Numbers smoothedAfter(const Model& model, const History& history, int known, int count, int series = 0) {
    const Rows ahead = transformed(allRows(count), [](int i) { return i + 1; });
    const Rows steps = transformed(ahead, [&](int each) { return known + each; });
    return toNumbers(model.predict(rowsToSmooth(history, steps, ahead, series), Progress()));
}

Numbers smoothedFuture(const std::string& learner, const History& history, int count) {
    return smoothedAfter(*smoothingFit(learner, history), history, history.steps() - 1, count);
}

double meanDistanceOf(const Numbers& a, const Numbers& b) {
    return (toVector(a) - toVector(b)).cwiseAbs().mean();
}

TEST(Smoother, FollowsTheAdditiveRecursions) {
    Smoother smoother{.rates = {0.5, 0.1, 0.2, 0.9}, .level = 100, .trend = 10, .season = {5, -5}};
    EXPECT_DOUBLE_EQ(smoother.takeIn(124), 100 + 9 + 5); // An error of 10.
    EXPECT_DOUBLE_EQ(smoother.forecast(1), 114 + 0.9 * 10 - 5);
    EXPECT_DOUBLE_EQ(smoother.forecast(2), 114 + (0.9 + 0.81) * 10 + 7);
}

TEST(Smoother, FollowsTheMultiplicativeRecursions) {
    Smoother smoother{
        .rates = {0.5, 0.1, 0.2}, .level = 90, .trend = 10, .season = {1.5, 0.5}, .seasonMultiplies = true};
    EXPECT_DOUBLE_EQ(smoother.takeIn(165), 150); // An error of 10%.
    EXPECT_DOUBLE_EQ(smoother.forecast(1), (105 + 11) * 0.5);
    EXPECT_DOUBLE_EQ(smoother.forecast(2), (105 + 22) * 1.5 * 1.02);
}

TEST(Smoother, AGapChangesNoForecast) {
    for (const bool multiplies : {false, true}) {
        Smoother smoother{{0.5, 0.1, 0.2, 0.9}, 100, 10, {1.5, 0.7, 0.8}, multiplies};
        const double before = smoother.forecast(4);
        smoother.takeIn(missing);
        EXPECT_NEAR(smoother.forecast(3), before, 1e-10);
    }
}

TEST(GaussNewton, FindsTheLeastWithinBounds) {
    SquaresProblem valley{
        .errorsAt = [](const Numbers& x, Numbers& errors) { errors = {10 * (x[1] - x[0] * x[0]), 1 - x[0]}; },
        .lower = {-2, -2},
        .upper = {2, 2}};
    const auto least = [&] { return descendByGaussNewton(valley, bestOfPoints(valley, {{-1.2, 1}, {0, 0}})).point; };
    EXPECT_THAT(least(), Pointwise(DoubleNear(1e-6), Numbers{1, 1}));
    valley.upper[0] = 0.5;
    EXPECT_THAT(least(), Pointwise(DoubleNear(1e-3), Numbers{0.5, 0.25}));
}

TEST(SeasonalFigure, IsFoundUnderATrendAndThroughGaps) {
    for (const int period : {7, 12}) {
        const Numbers season = sineSeason(period, 0, 20);
        Numbers values = drawnFrom({.level = 100, .trend = 0.5, .season = season}, 6 * period + 3, 0, false, 1);
        const auto found = [&] { return SeasonalFigure::of(values, period, false, SeasonAt::Whole).season; };
        EXPECT_THAT(found(), Pointwise(DoubleNear(1e-9), season));
        std::fill_n(values.begin() + 20, period + 2, missing);
        EXPECT_THAT(found(), Pointwise(DoubleNear(0.5), season));
    }
}

TEST(SeasonalFigure, LeansToOneEndOfASeasonThatChanges) {
    const Numbers values =
        transformed(allRows(240), [](int t) { return 100 + (t % 2 == 0 ? 1 : -1) * (10 + t / 12.0); });
    const auto swingAt = [&](SeasonAt part) { return SeasonalFigure::of(values, 12, false, part).season[6]; };
    EXPECT_NEAR(swingAt(SeasonAt::Start), 10, 2);
    EXPECT_NEAR(swingAt(SeasonAt::Whole), 20, 0.1);
    EXPECT_NEAR(swingAt(SeasonAt::End), 30, 2);
}

// The planted γ are large, since a first season that is fitted too hides a small one: 0.1 comes out near 0.02.
TEST(Ets, FindsPlantedFormsAndRates) {
    struct Planted {
        const char* name;
        Smoother process;
        SmoothedTrend trend;
        bool isRelative;
    };
    const Numbers terms = sineSeason(12, 0, 30);
    const Numbers factors = sineSeason(12, 1, 0.4);
    constexpr int draws = 20;
    for (const auto& [name, process, trend, isRelative] :
         std::vector<Planted>{{"ANN", {{0.3}, 0}, SmoothedTrend::Fixed, false},
                              {"MNN", {{0.7}, 100}, SmoothedTrend::Fixed, true},
                              {"AAN", {{0.5, 0.1}, 0, 5}, SmoothedTrend::Linear, false},
                              {"AAdN", {{0.5, 0.3, 0, 0.85}, 0, 5}, SmoothedTrend::Damped, false},
                              {"ANA", {{0.3, 0, 0.2}, 0, 0, terms}, SmoothedTrend::Fixed, false},
                              {"MAM", {{0.2, 0.002, 0.3}, 100, 2, factors, true}, SmoothedTrend::Linear, true}}) {
        SCOPED_TRACE(name);
        std::vector<SmoothingRates> found;
        for (int seed = 0; seed < draws; ++seed) {
            const EtsFit fit = fitEts(drawnFrom(process, 500, isRelative ? 0.05 : 5, isRelative, seed), {12});
            if (fit.trend == trend && fit.errorIsRelative == isRelative &&
                fit.smoother.season.size() == process.season.size() &&
                fit.smoother.seasonMultiplies == process.seasonMultiplies)
                found.push_back(fit.smoother.rates);
        }
        EXPECT_GT(std::ssize(found), draws / 2); // AICc takes a larger form in about a quarter of the draws.
        for (const auto rate :
             {&SmoothingRates::level, &SmoothingRates::trend, &SmoothingRates::season, &SmoothingRates::damping})
            EXPECT_NEAR(mean(transformed(found, rate)), process.rates.*rate, 0.04);
    }
}

TEST(Ets, MultipliesOnlyPositiveValues) {
    Numbers values = drawnFrom({{0.2}, 100, 3, sineSeason(12, 1, 0.5), true}, 120, 0.03, true, 1);
    EXPECT_TRUE(fitEts(values, {12}).smoother.seasonMultiplies);
    EXPECT_TRUE(fitTheta(values, {12}).seasonMultiplies);
    values[9] = 0;
    const EtsFit fit = fitEts(values, {12});
    EXPECT_FALSE(fit.errorIsRelative || fit.smoother.seasonMultiplies);
    EXPECT_EQ(fit.smoother.season.size(), 12);
    EXPECT_FALSE(fitTheta(values, {12}).seasonMultiplies);
}

TEST(Theta, ContinuesALineWithHalfItsSlope) {
    const Numbers line = transformed(allRows(40), [](int t) { return 10.0 + 2 * t; });
    EXPECT_THAT(smoothedFuture("theta", historyToSmooth(line), 3), Pointwise(DoubleNear(0.01), Numbers{89, 90, 91}));
}

TEST(Theta, FindsThePlantedRate) {
    EXPECT_NEAR(fitTheta(drawnFrom({{0.3}, 1000}, 2000, 5, false, 1), {1}).rates.level, 0.3, 0.05);
}

TEST(Theta, TellsASeasonFromNoiseAndFromARandomWalk) {
    const auto seasonalOfHundred = [](const Smoother& process) {
        return std::ranges::count_if(allRows(100), [&](int seed) {
            return !fitTheta(drawnFrom(process, 72, 5, false, seed), {12}).season.empty();
        });
    };
    EXPECT_LE(seasonalOfHundred({{0}, 500}), 10);
    EXPECT_LE(seasonalOfHundred({{1}, 500, 2}), 20);
    EXPECT_GE(seasonalOfHundred({{0.2}, 500, 2, sineSeason(12, 0, 7)}), 95);
}

class SmoothingLearner : public testing::TestWithParam<std::string> {
protected:
    static Numbers monthly(int count) {
        return drawnFrom({{0.3, 0, 0.02}, 200, 1, sineSeason(12, 1, 0.3), true}, count, 0.03, true, 7);
    }
    static Numbers future(const Numbers& values, int count) {
        return smoothedFuture(GetParam(), historyToSmooth(values), count);
    }
};

TEST_P(SmoothingLearner, AgreesWithStatsforecast) {
    constexpr int past = 120;
    const Table series = readCsv(fixture("smoothing.csv"));
    const Table peers = readCsv(fixture("smoothing_peers.csv"));
    Numbers distances;
    double ourError = 0;
    double theirError = 0;
    for (const char* name : {"ANN", "AAN", "AAdN", "ANA", "AAA", "MNM", "MAM", "MAdM"}) {
        const Numbers values = series.numbers(name);
        const Numbers actual(values.begin() + past, values.end());
        const Numbers ours = future({values.begin(), values.begin() + past}, 12);
        const Numbers theirs = peers.numbers(GetParam() + "_" + name);
        const auto relative = [&](const Numbers& a, const Numbers& b) { return meanDistanceOf(a, b) / mean(actual); };
        EXPECT_LT(relative(ours, actual), relative(theirs, actual) + 0.005) << name;
        distances.push_back(relative(ours, theirs));
        ourError += relative(ours, actual);
        theirError += relative(theirs, actual);
    }
    EXPECT_LT(median(distances), 0.005);
    EXPECT_LT(ourError, 1.02 * theirError);
}

TEST_P(SmoothingLearner, ReadsNoStepAfterTheLastKnownOne) {
    Numbers values = monthly(700); // Longer than what a fit uses.
    std::fill_n(values.begin(), 5, 0);
    const History history = historyToSmooth(values);
    const std::unique_ptr<Model> model = smoothingFit(GetParam(), history.firstSteps(650));
    for (const int known : {-3, 2, 5, 30, 49, 50, 300, 649, 680}) {
        const Numbers before = smoothedAfter(*model, history, known, 14);
        History changed = history;
        changed.observed.bottomRows(history.steps() - std::max(known + 1, 0)).setConstant(1e6);
        EXPECT_EQ(smoothedAfter(*model, changed, known, 14), before) << known;
        if (known >= 5) {
            EXPECT_NEAR(before.front() / values[known + 1], 1, 0.2) << known;
            changed.observed(known, 0) *= 2;
            EXPECT_GT(smoothedAfter(*model, changed, known, 1).front(), before.front()) << known;
        }
    }
}

TEST_P(SmoothingLearner, FitsOnTheTrainingStepsOrUpToTheLastFitRow) {
    History history = historyToSmooth(monthly(120));
    const auto fitted = [&](int trainingSteps, int lastFitRow) {
        history.trainingSteps = trainingSteps;
        const TrainingSet set{rowsToSmooth(history, {lastFitRow, 10, 119}, {}), 2};
        return toBytes(*findLearner(Task::Series, GetParam()).fit(set, {}, {}));
    };
    const auto ofFirst = [&](int steps) { return toBytes(*smoothingFit(GetParam(), historyToSmooth(monthly(steps)))); };
    EXPECT_EQ(fitted(80, 50), ofFirst(80));
    EXPECT_EQ(fitted(80, 99), ofFirst(100));
    EXPECT_EQ(fitted(500, 50), ofFirst(120));
    EXPECT_EQ(fitted(80, 500), ofFirst(120));
}

TEST_P(SmoothingLearner, TakesRowsInAnyOrder) {
    History history = historyToSmooth(monthly(100));
    history.observed = Matrix(history.observed * Eigen::RowVector2d(1, 3));
    const std::unique_ptr<Model> model = smoothingFit(GetParam(), history);
    Dataset rows = rowsToSmooth(history, {105, 40, 90, 41, 90, 130}, {6, 1, 30, 20, 2, 3});
    rows.series.zones = {0, 1, 0, 0, 1, 1};
    const Matrix together = model->predict(rows, Progress());
    for (int row = 0; row < rows.rows(); ++row) {
        const SeriesRows& at = rows.series;
        EXPECT_EQ(together(row, 0),
                  smoothedAfter(*model, history, at.knownOf(row), at.ahead[row], at.zones[row]).back());
    }
}

TEST_P(SmoothingLearner, LeavesOutWhatComesBeforeASeriesOpens) {
    for (const double before : {0.0, missing}) {
        Numbers late = monthly(60);
        late.insert(late.begin(), 17, before);
        EXPECT_EQ(future(late, 12), future(monthly(60), 12));
    }
}

TEST_P(SmoothingLearner, GoesOnThroughAGapAtTheEnd) {
    Numbers ended = monthly(60);
    ended.resize(65, missing);
    EXPECT_NEAR(future(ended, 1).back(), future(monthly(60), 6).back(), 1e-9);
}

TEST_P(SmoothingLearner, DoesNotDependOnTheUnit) {
    const Vector plain = toVector(future(monthly(90), 12));
    for (const double unit : {1e-9, 1e12})
        EXPECT_TRUE(toVector(future(toNumbers(unit * toVector(monthly(90))), 12)).isApprox(unit * plain, 1e-4)) << unit;
}

TEST_P(SmoothingLearner, ForecastsTinyAndFlatSeries) {
    for (const auto& [values, expected] : std::vector<std::pair<Numbers, double>>{{{}, 0},
                                                                                  {Numbers(30, missing), 0},
                                                                                  {Numbers(30, 0), 0},
                                                                                  {Numbers(30, 7), 7},
                                                                                  {Numbers(30, -0.1), -0.1},
                                                                                  {{4}, 4},
                                                                                  {{4, 8}, 6},
                                                                                  {{4, missing, 8, 2}, 4}})
        EXPECT_THAT(future(values, 14), testing::Each(DoubleNear(expected, 1e-6))) << values.size();
}

TEST_P(SmoothingLearner, StaysWithinReasonOnShortSeriesWithGapsZerosAndSpikes) {
    Random random(3);
    for (int draw = 0; draw < 300; ++draw) {
        const Numbers kinds = {missing, draw % 2 == 0 ? 0 : 0.01, 1, 2, 3, 1000};
        const Numbers values = transformed(allRows(draw % 50), [&](int) { return kinds[random.below(6)]; });
        EXPECT_THAT(future(values, 12), testing::Each(DoubleNear(0, 2e4))) << draw;
    }
}

TEST_P(SmoothingLearner, FollowsASeriesThatOpensAfterTheFit) {
    Numbers values(40, 0);
    values.resize(45, 30);
    const History history = historyToSmooth(values);
    const std::unique_ptr<Model> model = smoothingFit(GetParam(), history.firstSteps(35));
    EXPECT_THAT(smoothedAfter(*model, history, 39, 1), ElementsAre(0));
    EXPECT_THAT(smoothedAfter(*model, history, 44, 1), ElementsAre(30));
}

TEST_P(SmoothingLearner, RecoversFromAClosureAfterTheFit) {
    Numbers values = monthly(300);
    std::fill_n(values.begin() + 130, 60, 0);
    const History history = historyToSmooth(values);
    const Numbers actual(values.end() - 12, values.end());
    const Numbers found = smoothedAfter(*smoothingFit(GetParam(), history.firstSteps(120)), history, 287, 12);
    EXPECT_LT(meanDistanceOf(found, actual), 0.15 * mean(actual));
}

TEST_P(SmoothingLearner, FollowsLongSeasonsThatStopEveryNight) {
    for (const int period : {168, 2016}) {
        const int day = period / 7;
        const auto usual = [&](int t) {
            const double swing = t % period < 5 * day ? 80 : 20;
            return t % day < day / 6 ? missing : 100 + swing * std::sin(std::numbers::pi * (t % day) / day);
        };
        Random random(1);
        const Numbers values =
            transformed(allRows(Index{4} * period), [&](int t) { return usual(t) + 3 * random.normal(); });
        const Numbers found =
            smoothedFuture(GetParam(), historyToSmooth(values, {.seconds = 1.0 * secondsPerDay / day}), period);
        const Numbers errors = transformed(allRows(period), [&](int t) { return std::abs(found[t] - usual(t)); });
        EXPECT_LT(mean(withoutMissing(errors)), 3) << period;
    }
}

TEST_P(SmoothingLearner, TakesTheDayWhereThereAreNoTwoWeeks) {
    const Numbers day = sineSeason(24, 100, 50);
    const Numbers values = drawnFrom({.rates = {0}, .season = day}, 10 * 24, 1, false, 1);
    const History history = historyToSmooth(values, {.seconds = secondsPerHour});
    EXPECT_THAT(smoothedFuture(GetParam(), history, 24), Pointwise(DoubleNear(2), day));
    EXPECT_THAT(smoothingFit(GetParam(), history)->summary().notes, ElementsAre("It found a season in 1 of 1 series."));
    EXPECT_THAT(smoothingFit(GetParam(), history.firstSteps(47))->summary().notes,
                ElementsAre("It found a season in 0 of 1 series."));
}

INSTANTIATE_TEST_SUITE_P(Both, SmoothingLearner, testing::Values("ets", "theta"),
                         [](const auto& info) { return info.param; });

} // namespace
} // namespace wayfold::test
