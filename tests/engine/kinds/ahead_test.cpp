#include "engine/core/random.h"
#include "engine/learn/series/decomposition.h"
#include "engine/run/explainer.h"
#include "engine/run/prediction.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/series/ahead.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

#include <numbers>

namespace wayfold::test {
namespace {

using testing::Each;
using testing::Ge;
using testing::Le;

/// Made-up counts whose expectation is known. Steps count from Monday 4 January 2021, and months from January 2010.
struct Counted {
    std::string step = "1d";
    int steps = 400;
    int series = 2;
    /// Missing where there is no row.
    std::function<double(int step, int series)> expected;
    /// Relative to the expectation.
    double noise = 0;
    std::uint64_t seed = 1;

    TimeAxis axis() const {
        const StepLength length = StepLength::parse(step).value_or(StepLength());
        return TimeAxis::of({length.months > 0 ? dateOf(2010, 1, 1) : dateOf(2021, 1, 4)}, length);
    }
    double valueAt(int t, int one) const {
        Random random(seed * 1'000'003 + static_cast<std::uint64_t>(t) * 1009 + one);
        random.next();
        return expected(t, one) * (1 + noise * random.normal());
    }
    Table rows(int first, int end) const {
        TableBuilder table({"time", "line", "count"});
        for (int t = first; t < end; ++t)
            for (int one = 0; one < series; ++one)
                if (const double value = valueAt(t, one); !std::isnan(value))
                    table.add({isoMinute(axis().timeOf(Step{t}).seconds), "L" + std::to_string(one), value});
        return table.finish();
    }
    /// `more` are further lines of the study file.
    SampleStudy study(int ahead, const std::string& more) const {
        Study study = parseStudy(R"(kind = "zones"
            data.files = ["counts.csv"]
            demand = { layout = "series", time = "time", zone = "line", value = "count" }
            )" + more);
        study.set("demand.step", step);
        study.set("demand.ahead", ahead);
        return {"counts.csv", rows(0, steps), study};
    }
    Result run(int ahead, const std::string& more = R"(models = [{ learner = "seasonal_regression" }])") const {
        return runIn(study(ahead, more), ScratchFolder().path());
    }
    /// What then comes, for each row of a forecast.
    Vector outcomesOf(const Table& forecast) const {
        return toVector(transformed(allRows(forecast.rowCount()), [&](int row) {
            const int ahead = static_cast<int>(forecast.column("steps_ahead").numbers()[row]);
            return valueAt(steps - 1 + ahead, std::stoi(forecast.column("zone").text(row).substr(1)));
        }));
    }
    double errorOf(const Result& result) const {
        const Table& forecast = result.table("forecast").table;
        const Vector outcomes = outcomesOf(forecast);
        return (toVector(forecast.numbers("forecast")) - outcomes).cwiseAbs().sum() / outcomes.sum();
    }
};

double weeklyRhythm(int day, int series) {
    return 1000.0 * (1 + series) * (day % 7 >= 5 ? 0.5 : 1);
}

double monthlyRhythm(int month, int series) {
    return 1000.0 * (1 + series) * std::pow(1.004, month) * (1 + 0.3 * std::sin(std::numbers::pi * month / 6));
}

const std::string everyNewLearner = R"(
    models = [{ learner = "seasonal_regression" }, { learner = "ets" }, { learner = "theta" }, { learner = "persistence" },
              { learner = "ridge" }, { learner = "xgboost", loss = "absolute", patience = 0, max_rounds = 10 }]
    ensembles = [{ name = "recommended", method = "shrunk" }])";

/// The row of totals.csv.
double totalOf(const Result& result, const Strings& scaleNamePeriodFrom, const std::string& column) {
    const Table& totals = result.table("totals").table;
    for (int row = 0; row < totals.rowCount(); ++row)
        if (transformed(Strings{"scale", "name", "period", "from"},
                        [&](const std::string& id) { return totals.column(id).text(row); }) == scaleNamePeriodFrom)
            return totals.numbers(column)[row];
    return missing;
}

TEST(Ahead, ASpanIsCoveredByStepsOfTheCalendar) {
    const TimeAxis days = TimeAxis::ofSeconds({dateOf(2024, 2, 1)}, secondsPerDay);
    EXPECT_EQ(stepsAhead("4w", days, Step{0}, ""), 28);
    EXPECT_EQ(stepsAhead("1mo", days, Step{0}, ""), 29);
    EXPECT_EQ(stepsAhead(5, days, Step{0}, ""), 5);
    const TimeAxis months = TimeAxis::ofMonths({dateOf(2024, 2, 1)}, 1);
    EXPECT_EQ(stepsAhead("2y", months, Step{3}, ""), 24);
    EXPECT_EQ(stepsAhead("1d", months, Step{3}, ""), 1);
    EXPECT_EQ(months.spanOf(24), "2 years");
    EXPECT_THAT(errorOf([&] { stepsAhead("100y", days, Step{0}, ""); }), HasSubstr("the limit is"));
    EXPECT_THAT(errorOf([] { parseStudy("kind = 'zones'\ndemand.ahead = 'soon'"); }), HasSubstr("a span such as"));
}

TEST(Ahead, BaselinesAreTheRulesThatTheyName) {
    const Counted counts{.steps = 420, .series = 1, .expected = weeklyRhythm, .noise = 0.1};
    const Table backtests = counts.run(10).table("backtests").table;
    const int last = backtests.rowCount() - 1; // Ten days ahead, for the last day.
    const auto at = [&](int back) { return counts.valueAt(419 - back, 0); };
    EXPECT_EQ(backtests.numbers("steps_ahead")[last], 10);
    EXPECT_NEAR(backtests.numbers("last_season")[last], at(14), 1e-6);
    EXPECT_NEAR(backtests.numbers("season_median")[last], median({at(14), at(21), at(28), at(35)}), 1e-6);

    const Counted months{.step = "1mo", .steps = 96, .series = 1, .expected = monthlyRhythm};
    const Table ofMonths = months.run(12).table("backtests").table;
    EXPECT_NEAR(ofMonths.numbers("last_year").back(), monthlyRhythm(83, 0) * std::pow(1.004, 12), 1e-6);
}

TEST(Ahead, LastYearIsNoBaselineWithoutAYearOfHistory) {
    const Result result = Counted{.steps = 200, .series = 1, .expected = weeklyRhythm, .noise = 0.1}.run(7);
    const Table& backtests = result.table("backtests").table;
    EXPECT_THAT(backtests.names(), Contains("season_median"));
    EXPECT_THAT(backtests.names(), Not(Contains("last_year")));
}

TEST(Ahead, NoBacktestKnowsWhatCameAfterIt) {
    for (Counted counts : {Counted{.steps = 500, .expected = weeklyRhythm, .noise = 0.1},
                           Counted{.step = "1mo", .steps = 150, .expected = monthlyRhythm, .noise = 0.05},
                           Counted{.step = "6h", .steps = 1600, .expected = weeklyRhythm, .noise = 0.1}}) {
        const std::string study = "calendar.country = 'US'" + everyNewLearner;
        const Result result = counts.run(6, study);
        const Table& before = result.table("backtests").table;
        const int changedFrom = counts.steps - 9;
        counts.expected = [old = counts.expected, changedFrom](int t, int one) {
            return old(t, one) * (t >= changedFrom ? 3 : 1);
        };
        const Table after = counts.run(6, study).table("backtests").table;
        ASSERT_EQ(after.rowCount(), before.rowCount());
        const std::string change = isoMinute(counts.axis().timeOf(Step{changedFrom}).seconds);
        const Rows earlier =
            rowsWhere(before.rowCount(), [&](int row) { return before.column("made").text(row) < change; });
        ASSERT_NE(pick(before.numbers("actual"), earlier), pick(after.numbers("actual"), earlier));
        ASSERT_EQ(result.models.size(), 10U);
        for (const FittedEntry& model : result.models)
            EXPECT_EQ(pick(before.numbers(model.name), earlier), pick(after.numbers(model.name), earlier))
                << model.name << " " << counts.step;
        EXPECT_EQ(pick(before.numbers("recommended:high"), earlier), pick(after.numbers("recommended:high"), earlier));
    }
}

TEST(Ahead, TheForecastFollowsTheNewestData) {
    const Counted counts{.expected = [](int day, int one) { return weeklyRhythm(day, one) * (day >= 379 ? 1.5 : 1); },
                         .noise = 0.02};
    EXPECT_LT(counts.errorOf(counts.run(7, "preset = 'quick'")), 0.1); // The old level would be off by a third.
}

TEST(Ahead, MonthsKeepTheirSeasonAndTheirGrowth) {
    const Counted counts{.step = "1mo", .steps = 120, .expected = monthlyRhythm, .noise = 0.02};
    const Result result = counts.run(12, "preset = 'quick'");
    EXPECT_LT(counts.errorOf(result), 0.03); // Last year's months would be off by 0.05.
    EXPECT_THAT(transformed(result.models, &FittedEntry::method), AllOf(Contains("ets"), Contains("theta")));
    EXPECT_EQ(result.table("forecast").table.column("time").text(0), "2020-01-01 00:00");
    EXPECT_THAT(result.brief.answer.at(0), HasSubstr("From Jan 2020 to Dec 2020, the expected total"));
}

TEST(Ahead, DaysLearnTheYearAndTheHolidays) {
    const SpecialDays holidays(publicHolidays("DE"));
    const auto expected = [&](int day, int one) {
        const bool isOff = holidays.on(dateOf(2021, 1, 4) + day * secondsPerDay) != nullptr;
        return weeklyRhythm(isOff ? 6 : day, one) * (1 + 0.4 * std::sin(2 * std::numbers::pi * day / 365.25));
    };
    const Counted counts{.steps = 1080, .expected = expected, .noise = 0.02}; // Up to 19 December 2023.
    const Result result = counts.run(42, "calendar.country = 'DE'\nmodels = [{ learner = 'seasonal_regression' }]");
    EXPECT_LT(counts.errorOf(result), 0.04);
    EXPECT_GT(result.score("season_median", "test", "all", "wape"), 0.1);
    const Table& forecast = result.table("forecast").table;
    const int christmas = findName(textsOf(forecast.column("time")), "2023-12-25 00:00");
    EXPECT_NEAR(forecast.numbers("forecast")[christmas] / expected(1085, 0), 1, 0.1);
}

TEST(Ahead, IntervalsOfStepsAndOfTotalsHoldTheirLevel) {
    constexpr int seeds = 30;
    Numbers ofSteps;
    double totalsInside = 0;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const Counted counts{.steps = 280, .series = 3, .expected = weeklyRhythm, .noise = 0.08, .seed = seed};
        const Result result = counts.run(14);
        const Table& forecast = result.table("forecast").table;
        const Eigen::ArrayXd outcomes = counts.outcomesOf(forecast);
        const Eigen::ArrayXd high = toVector(forecast.numbers("high"));
        ofSteps.push_back(
            (outcomes >= toVector(forecast.numbers("low")).array() && outcomes <= high).cast<double>().mean());
        const Table& totals = result.table("totals_by_period").table;
        totalsInside +=
            outcomes.sum() >= totals.numbers("low")[0] && outcomes.sum() <= totals.numbers("high")[0] ? 1 : 0;
        // Errors that are independent cancel.
        EXPECT_LT(totals.numbers("high")[0] - totals.numbers("forecast")[0],
                  0.6 * (high.sum() - totals.numbers("forecast")[0]));
    }
    EXPECT_THAT(mean(ofSteps), AllOf(Ge(0.86), Le(0.95)));
    EXPECT_GE(totalsInside / seeds, 0.8);
}

TEST(Ahead, TotalsAddTheCountsOfAPeriodThatHasBegun) {
    const Counted counts{.steps = 410, .expected = weeklyRhythm, .noise = 0.05}; // Up to 17 February 2022.
    const Result result = counts.run(20);
    const auto countedOver = [&](int first, int end) {
        return toVector(counts.rows(first, end).numbers("count")).sum();
    };
    const Vector forecasts = toVector(result.table("forecast").table.numbers("forecast"));
    const Strings february = {"all", "", "month", "2022-02-01 00:00"};
    EXPECT_NEAR(totalOf(result, february, "forecast"), countedOver(393, 410) + forecasts.head(2L * 11).sum(), 1e-3);
    EXPECT_NEAR(totalOf(result, february, "before"), countedOver(362, 393), 1e-3);
    EXPECT_NEAR(totalOf(result, february, "year_before"), countedOver(28, 56), 1e-3);
    EXPECT_NEAR(totalOf(result, february, "change_percent"),
                100 * (totalOf(result, february, "forecast") / countedOver(362, 393) - 1), 1e-6);
    EXPECT_TRUE(std::isnan(totalOf(result, {"all", "", "month", "2022-03-01 00:00"}, "forecast"))); // It is not whole.

    const auto weekOf = [&](const char* scale, const char* name) {
        return totalOf(result, {scale, name, "week", "2022-02-21 00:00"}, "forecast");
    };
    EXPECT_NEAR(weekOf("all", ""), forecasts.segment(2L * 3, 2L * 7).sum(), 1e-6);
    EXPECT_NEAR(weekOf("all", ""), weekOf("series", "L0") + weekOf("series", "L1"), 1e-6);
}

TEST(Ahead, ASeriesThatHasEndedIsNamedAndOneThatShutsGetsZeros) {
    const auto expected = [](int step, int one) {
        if (one == 1 && step >= 200)
            return missing;
        if (one == 2 && step < 350) // It opens late.
            return missing;
        return step % 4 == 0 ? 0.0 : 300.0;
    };
    const Counted counts{.step = "6h", .steps = 420, .series = 3, .expected = expected, .noise = 0.1};
    const Result result = counts.run(8, "preset = 'quick'");
    EXPECT_THAT(result.warnings(), Contains(AllOf(HasSubstr("have ended"), HasSubstr("“L1”"), Not(HasSubstr("L2")))));
    const Table& forecast = result.table("forecast").table;
    EXPECT_THAT(textsOf(forecast.column("zone")), AllOf(Contains("L2"), Not(Contains("L1"))));
    const Rows nights =
        rowsWhere(forecast.rowCount(), [&](int row) { return forecast.column("time").text(row).ends_with("00:00"); });
    ASSERT_EQ(nights.size(), 4U);
    EXPECT_THAT(pick(forecast.numbers("high"), nights), Each(0));
    EXPECT_LT(counts.errorOf(result), 0.15);
}

TEST(Ahead, AWeekdayWithoutRowsIsShut) {
    const Counted counts{
        .steps = 140, .expected = [](int day, int /*series*/) { return day % 7 == 6 ? missing : 500; }, .noise = 0.02};
    EXPECT_NEAR(totalOf(counts.run(7), {"all", "", "ahead", "2021-05-23 00:00"}, "forecast"), 2 * 6 * 500, 120);
}

TEST(Ahead, ASummerServiceComesBackAndClosesAgain) {
    const auto expected = [](int day, int /*series*/) { return day % 364 >= 119 && day % 364 < 266 ? 800.0 : 0.0; };
    for (const int steps : {2 * 364 + 100, 2 * 364 + 250, 2 * 364 + 300}) {
        const Counted counts{.steps = steps, .series = 1, .expected = expected, .noise = 0.05};
        const Table forecast = counts.run(steps % 364 == 300 ? 210 : 42).table("forecast").table;
        EXPECT_NEAR(toVector(forecast.numbers("forecast")).sum() / counts.outcomesOf(forecast).sum(), 1, 0.25) << steps;
    }
}

TEST(Ahead, RareTripsKeepTheirTotal) {
    const auto expected = [](int day, int one) { return Random(1000U * day + one).uniform() < 0.15 ? 1.0 : 0.0; };
    const Counted counts{.steps = 300, .series = 30, .expected = expected};
    const Table forecast = counts.run(28, "preset = 'quick'").table("forecast").table;
    EXPECT_NEAR(toVector(forecast.numbers("forecast")).mean(), 0.15, 0.035);
    EXPECT_THAT(forecast.numbers("low"), Each(0));
}

TEST(Ahead, AChangeIsToldOnlyOnAPeriodThatWasCounted) {
    const auto rising = [](int day, int /*series*/) { return day >= 300 ? 1200.0 : 1000.0; };
    const Result risen = Counted({.steps = 420, .expected = rising}).run(1);
    EXPECT_NEAR(totalOf(risen, {"all", "", "ahead", "2022-02-28 00:00"}, "change_on_year_percent"), 20, 1);
    EXPECT_THAT(risen.brief.answer.at(0), HasSubstr("% more than a year before"));
    EXPECT_THAT(Counted({.steps = 100, .expected = rising}).run(1).brief.answer.at(0),
                HasSubstr("as much as in as long a period just before"));
    EXPECT_THAT(Counted({.step = "1y", .steps = 20, .expected = monthlyRhythm}).run(5).brief.answer.at(0),
                Not(HasSubstr("a year before")));
}

TEST(Ahead, AShortHistoryIsUsedAndSaysHowMuchIsNeeded) {
    Counted counts{.step = "1mo", .steps = 18, .series = 1, .expected = monthlyRhythm, .noise = 0.02};
    const Result result = counts.run(12, "preset = 'quick'");
    EXPECT_THAT(result.warnings(),
                AllOf(Contains(HasSubstr("needs at least 2 years of history, and there are 18 months")),
                      Contains(HasSubstr("needs at least 4 years"))));
    EXPECT_THAT(messagesOf(result.health), Contains(HasSubstr("XGBoost is left out")));
    const Table& forecast = result.table("forecast").table;
    ASSERT_EQ(forecast.rowCount(), 12);
    EXPECT_TRUE((toVector(forecast.numbers("high")).array() > toVector(forecast.numbers("forecast")).array()).all());

    counts.steps = 4;
    EXPECT_THAT(errorOf([&] { counts.run(1); }), HasSubstr("at least 5 steps with data, and there are 4"));
}

TEST(Ahead, DaysWithoutACountrySayThatHolidaysAreUnknown) {
    const Counted counts{.steps = 100, .expected = weeklyRhythm, .noise = 0.02};
    const std::string model = R"(models = [{ learner = "theta" }])";
    const auto saysSo = Contains(HasSubstr("holidays are taken for ordinary days"));
    EXPECT_THAT(messagesOf(counts.run(7, model).health), saysSo);
    EXPECT_THAT(messagesOf(counts.run(7, model + "\ncalendar.country = 'DE'").health), testing::Not(saysSo));
}

TEST(Ahead, AStoredRunForecastsFromTheEndOfNewData) {
    const Counted counts{.expected = [](int day, int one) { return weeklyRhythm(day, one) * (day >= 400 ? 2 : 1); },
                         .noise = 0.02};
    const ScratchFolder folder;
    const Result result = runIn(counts.study(7, everyNewLearner), folder.path());
    EXPECT_FALSE(canBeExplained(result));
    const auto predictFrom = [&](int first, int end) {
        return predictNewData(result, {folder.write("new.csv", toCsv(counts.rows(first, end)))}).table;
    };
    const Table again = predictFrom(380, 400);
    for (const char* column : {"forecast", "high"})
        EXPECT_THAT(again.numbers(column), Pointwise(DoubleNear(1e-6), result.table("forecast").table.numbers(column)));
    const Table later = predictFrom(400, 456);
    EXPECT_EQ(later.column("time").text(0), isoMinute(counts.axis().timeOf(Step{456}).seconds));
    EXPECT_NEAR(later.numbers("seasonal_regression")[0] / counts.expected(456, 0), 1, 0.1);
}

TEST(Ahead, WeightsStayNearTheMeanUntilManyBacktestsSpeak) {
    const auto weightOfTheBetter = [](int steps, int ahead) {
        const Counted counts{.steps = steps, .expected = weeklyRhythm, .noise = 0.02};
        const Result result =
            counts.run(ahead, R"(models = [{ learner = "seasonal_regression" }, { learner = "persistence" }]
            ensembles = [{ method = "shrunk", members = ["seasonal_regression", "persistence"] }])");
        return result.table("members").table.numbers("weight").front();
    };
    EXPECT_THAT(weightOfTheBetter(90, 28), AllOf(Ge(0.55), Le(0.7)));
    EXPECT_GT(weightOfTheBetter(700, 3), 0.9);
}

TEST(Ahead, TheDecompositionFindsThePartsThatWerePlanted) {
    constexpr int days = 1100;
    History history{.observed = Matrix(days, 1),
                    .start = dateOf(2021, 1, 4),
                    .step = secondsPerDay,
                    .holidays = SpecialDays(publicHolidays("DE"))};
    const auto yearOf = [](int day) { return std::exp(0.3 * std::sin(2 * std::numbers::pi * day / 365.25)); };
    Random random(3);
    for (int day = 0; day < days; ++day)
        history.observed(day, 0) = (1000 + day) * yearOf(day) * (day % 7 == 6 ? 0.3 : 1) *
                                   (history.isHoliday(day) ? 0.5 : 1) * (1 + 0.01 * random.normal());
    const Decomposition parts = Decomposition::of(history, SeriesId{0});
    constexpr int ascension = 864; // 18 May 2023.
    EXPECT_NEAR(parts.holidays[ascension], 0.5, 0.04);
    EXPECT_NEAR(parts.week[699] / parts.week[700], 0.3, 0.02);
    EXPECT_NEAR(parts.year[820] / parts.year[1004], yearOf(820) / yearOf(1004), 0.15);
    EXPECT_NEAR(parts.trend[900] / parts.trend[300], 1900.0 / 1300, 0.08);
    EXPECT_LT(median(transformed(parts.remainder, [](double factor) { return std::abs(factor - 1); })), 0.02);
}

TEST(Ahead, SpeedsAreForecastTheSameWay) {
    const auto expected = [](int hour, int /*station*/) { return hour % 24 == 8 && hour / 24 % 7 < 5 ? 40.0 : 100.0; };
    const Counted speeds{.step = "1h", .steps = 24 * 35, .expected = expected, .noise = 0.02};
    const Study study = parseStudy(R"(kind = "speed"
        preset = "quick"
        data.files = ["speeds.csv"]
        speed = { time = "time", station = "line", speed = "count", ahead = "1d" })");
    const Result result = runIn({"speeds.csv", speeds.rows(0, speeds.steps), study}, ScratchFolder().path());
    const Numbers forecasts = result.table("forecast").table.numbers("forecast");
    ASSERT_EQ(forecasts.size(), 48U);
    EXPECT_NEAR(forecasts[2UL * 8], 40, 4);
    EXPECT_NEAR(forecasts[2UL * 12], 100, 4);
    EXPECT_LT(result.score("recommended", "test", "all", "rmse"),
              result.score("persistence", "test", "all", "rmse") / 2);
}

} // namespace
} // namespace wayfold::test
