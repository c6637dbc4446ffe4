#include "engine/core/dates.h"
#include "engine/core/random.h"
#include "engine/kinds/zones/pairs/pair_forecasts.h"
#include "engine/kinds/zones/pairs/pair_plan.h"
#include "engine/kinds/zones/pairs/pair_split.h"
#include "engine/kinds/zones/pairs/whole_trips.h"
#include "engine/kinds/zones/views.h"
#include "engine/result/forecast_flows.h"
#include "engine/result/pair_matrices.h"
#include "engine/sources/omx_file.h"
#include "tests/support/support.h"

#include <iterator>
#include <sstream>

namespace wayfold::test {
namespace {

/// The mean trips of a pair. The destination may be PairTrips::elsewhere.
using PairRate = std::function<double(Time, int origin, int destination)>;

const Time firstMondayOfPairs{dateOf(2024, 1, 1)};
const TimeAxis hoursOfPairs = TimeAxis::ofSeconds(firstMondayOfPairs, secondsPerHour);
const TimeAxis daysOfPairs = TimeAxis::ofSeconds(firstMondayOfPairs, secondsPerDay);

/// Poisson trips between zones, whose origins are forecast by their true means.
struct PairCity {
    PairCity(const TimeAxis& axis, int steps, int zones, PairRate meanTrips) : rate(std::move(meanTrips)) {
        history = {.observed = Matrix::Zero(steps, zones),
                   .start = axis.timeOf(Step{}).seconds,
                   .step = axis.length().seconds,
                   .months = axis.length().months};
        Random random(7);
        for (Step step{}; step < steps; ++step)
            for (int origin = 0; origin < zones; ++origin)
                for (int destination = PairTrips::elsewhere; destination < zones; ++destination)
                    add({step, origin, destination, drawCount(meanOf(step, origin, destination), random)});
        for (int zone = 0; zone < zones; ++zone)
            history.keys.push_back(std::to_string(10 + zone));
    }

    static double drawCount(double mean, Random& random) {
        int count = 0;
        for (double waited = random.exponential(1); waited < mean; waited += random.exponential(1))
            ++count;
        return count;
    }
    void add(const PairRecord& record) {
        if (record.trips > 0)
            records.push_back(record);
        history.observed(record.step, record.origin) += record.trips;
    }
    double meanOf(Step step, int origin, int destination) const {
        return origin == destination ? 0 : rate(history.axis().timeOf(step), origin, destination);
    }

    AheadForecast originsAfter(Step known, int ahead, Sample sample = Sample::Unused) const {
        AheadForecast forecast{.known = known, .value = Matrix::Zero(ahead, history.zones()), .sample = sample};
        for (int row = 0; row < ahead; ++row)
            for (int origin = 0; origin < history.zones(); ++origin)
                for (int destination = PairTrips::elsewhere; destination < history.zones(); ++destination)
                    forecast.value(row, origin) += meanOf(known + 1 + row, origin, destination);
        return forecast;
    }
    /// Three validation backtests and two of the test period.
    AheadForecasts origins(int ahead) const {
        const Step last = history.end() - 1;
        AheadForecasts all{.model = "truth", .future = originsAfter(last, ahead)};
        for (int back = 5; back > 0; --back)
            all.backtests.push_back(
                originsAfter(last - back * ahead, ahead, back > 2 ? Sample::Validation : Sample::Test));
        return all;
    }

    /// The share of the trips from zone 0 that is forecast to go to zone 1, in each step ahead.
    Numbers sharesOfFirstPair(int ahead) const {
        const PairTrips trips(records, history);
        const AheadForecasts all = origins(ahead);
        const Matrix means = PairSplit(trips, history, all.backtests, Progress()).of(all.future).mean;
        return toNumbers(means.row(1).transpose().cwiseQuotient(all.future.value.col(0)));
    }

    Result resultOf(const AheadForecasts& all) const {
        ZonePlan plan;
        plan.zones = ZoneSystem::named(history.keys);
        plan.zones.names = transformed(history.keys, [](const std::string& id) { return "Zone " + id; });
        plan.scales.push_back({"Zones", std::make_shared<const History>(history)});
        plan.pairs = std::make_shared<const PairTrips>(records, history);
        Map map = baseMap(plan);
        Result result;
        result.tables = {map.attributes, {.id = "forecast", .table = tableOf("zone,forecast\n10,1\n")}};
        addPairForecasts(plan, all, Progress(), map, result);
        result.map = std::make_shared<const Map>(std::move(map));
        return result;
    }

    PairRate rate;
    History history;
    std::vector<PairRecord> records;
};

/// Mostly small counts. Mornings lead to the low zones, and the rest of the day to the high ones.
double commuterRate(Time time, int origin, int destination) {
    if (destination == PairTrips::elsewhere)
        return origin == 2 ? 1 : 0;
    const double pull = time.hour() < 12 ? 12 - destination : 1 + destination;
    return 0.01 * pull * pull * (1 + origin % 4);
}

const PairCity& commuterCity() {
    static const PairCity city(hoursOfPairs, 5 * 168, 12, commuterRate);
    return city;
}

/// Zone 1 takes 80% of the trips from zone 0 where `isFavoured`, and else 20%.
PairRate rateFavouring(const std::function<bool(Time)>& isFavoured) {
    return [=](Time time, int /*origin*/, int destination) {
        return destination == PairTrips::elsewhere ? 0 : (destination == 1) == isFavoured(time) ? 800 : 200;
    };
}

TEST(ZonePairs, SumToTheirOriginsWithTheTripsThatGoElsewhere) {
    const AheadForecasts origins = commuterCity().origins(24);
    const Result result = commuterCity().resultOf(origins);
    const Table& table = result.table("forecast").table;
    EXPECT_THAT(table.names(), ElementsAre("origin", "destination", "time", "forecast", "low", "high", "steps_ahead",
                                           "mean", "origin_name", "destination_name"));
    EXPECT_EQ(table.rowCount(), 24 * (12 * 11 + 1));
    EXPECT_EQ(table.column("time").text(0), isoMinute(dateOf(2024, 2, 5)));
    EXPECT_EQ(result.table("forecast_origins").table.rowCount(), 1);
    for (const char* column : {"forecast", "mean"}) {
        Matrix sums = Matrix::Zero(24, 12);
        double elsewhere = 0;
        for (int row = 0; row < table.rowCount(); ++row) {
            const double value = table.column(column).numbers()[row];
            const auto ahead = static_cast<int>(table.column("steps_ahead").numbers()[row]);
            sums(ahead - 1, std::stoi(table.column("origin").text(row)) - 10) += value;
            elsewhere += table.column("destination").isMissing(row) ? value : 0;
            ASSERT_GE(value, 0);
        }
        EXPECT_LT((sums - origins.future.value).cwiseAbs().maxCoeff(), 1e-9);
        EXPECT_NEAR(elsewhere, 24, 4);
    }
}

TEST(ZonePairs, BeatNaiveRulesWithIntervalsThatHold) {
    const Result result = commuterCity().resultOf(commuterCity().origins(48));
    const Table& scores = result.table("pair_scores").table;
    ASSERT_EQ(scores.rowCount(), 4);
    const Numbers errors = scores.numbers("wape");
    EXPECT_LT(errors[0], errors[1]) << "Rounding lowers the error of small counts.";
    EXPECT_LT(errors[0], errors[3]);
    EXPECT_LT(errors[3], errors[2]);
    EXPECT_NEAR(scores.numbers("coverage")[0], 0.9, 0.03);
}

TEST(ZonePairs, AForecastOfNoTripAllowsForOneWhereThatIsLikely) {
    const Table table = commuterCity().resultOf(commuterCity().origins(48)).table("forecast").table;
    const Numbers& means = table.column("mean").numbers();
    const Rows likely = rowsWhere(
        table.rowCount(), [&](int row) { return table.column("forecast").numbers()[row] == 0 && means[row] > 0.3; });
    ASSERT_GT(likely.size(), 100);
    EXPECT_THAT(pick(table.numbers("high"), likely), testing::Each(testing::Gt(0.9)));
}

TEST(ZonePairs, ReadNoRecordAfterTheKnownStep) {
    PairCity changed = commuterCity();
    const AheadForecasts origins = changed.origins(24);
    const AheadForecast& tested = origins.backtests[3];
    changed.add({tested.known + 1, 0, 5, 5000});
    changed.add({tested.known + 2, 0, 7, 5000});
    const auto forecastOf = [&](const PairCity& city) {
        const PairTrips trips(city.records, city.history);
        return PairSplit(trips, city.history, origins.backtests, Progress()).of(tested).value;
    };
    EXPECT_TRUE(forecastOf(changed) == forecastOf(commuterCity()));
    changed.add({tested.known, 0, 5, 5000});
    EXPECT_FALSE(forecastOf(changed) == forecastOf(commuterCity()));
}

TEST(ZonePairs, SharesFollowTheSeasonOfEachStepLength) {
    const auto expectShares = [](const TimeAxis& axis, int steps, int ahead, const std::function<bool(Time)>& when) {
        const Numbers shares = PairCity(axis, steps, 3, rateFavouring(when)).sharesOfFirstPair(ahead);
        for (int row = 0; row < ahead; ++row)
            EXPECT_NEAR(shares[row], when(axis.timeOf(Step{steps + row})) ? 0.8 : 0.2, 0.15)
                << axis.spanOf(1) << ", step " << row;
    };
    expectShares(TimeAxis::ofSeconds(firstMondayOfPairs, 3 * secondsPerHour), 300, 8,
                 [](Time time) { return time.hour() == 6; });
    expectShares(daysOfPairs, 80, 7, [](Time time) { return time.weekday() == 2; });
    expectShares(TimeAxis::ofSeconds(firstMondayOfPairs, 7 * secondsPerDay), 3 * 52 + 20, 4,
                 [](Time time) { return time.month() >= 4 && time.month() <= 8; });
    expectShares(TimeAxis::ofMonths(firstMondayOfPairs, 1), 96, 12, [](Time time) { return time.month() == 7; });
    expectShares(TimeAxis::ofMonths(firstMondayOfPairs, 12), 20, 2, [](Time /*time*/) { return true; });
}

TEST(ZonePairs, AHolidayHasTheSharesOfASunday) {
    PairCity city(daysOfPairs, 70, 3, rateFavouring([](Time time) { return time.weekday() == 6; }));
    city.history.holidays = SpecialDays({{firstMondayOfPairs.day() + 72, "Feast"}});
    EXPECT_THAT(city.sharesOfFirstPair(7), Pointwise(DoubleNear(0.03), Numbers{0.2, 0.2, 0.8, 0.2, 0.2, 0.2, 0.8}));
}

TEST(ZonePairs, ValidationShortensTheMemoryWhereSharesHaveMoved) {
    const PairCity city(daysOfPairs, 140, 3,
                        rateFavouring([](Time time) { return time.day() >= firstMondayOfPairs.day() + 91; }));
    EXPECT_THAT(city.sharesOfFirstPair(7), testing::Each(DoubleNear(0.8, 0.03)));
}

TEST(ZonePairs, RoundingKeepsTheSumsOfSmallDestinations) {
    const PairCity city(hoursOfPairs, 200, 12, [](Time /*time*/, int /*origin*/, int destination) {
        return destination == PairTrips::elsewhere ? 0 : destination == 0 ? 0.1 : 1.7;
    });
    const PairTrips trips(city.records, city.history);
    const Matrix means = PairSplit(trips, city.history, {}, Progress()).of(city.origins(24).future).value;
    const Matrix rounded = roundedToWholeTrips(means, trips, Progress());
    EXPECT_LE((rounded - means).cwiseAbs().maxCoeff(), 1);
    EXPECT_LE(((rounded.array() - rounded.array().round()).abs() > 1e-9).count(), 24 * 12);
    const Vector before = trips.byDestination(means.rowwise().sum());
    const Vector after = trips.byDestination(rounded.rowwise().sum());
    for (int zone = 0; zone < 12; ++zone)
        EXPECT_NEAR(after[zone], before[zone], 1 + 0.1 * before[zone]);
}

TEST(ZonePairs, OriginsWithoutAForecastOrWithoutTripsBreakNothing) {
    PairCity city(daysOfPairs, 70, 3, [](Time /*time*/, int origin, int destination) {
        return origin == 2 || destination == PairTrips::elsewhere ? 0 : 50;
    });
    city.history.observed(66, 0) = missing;
    AheadForecasts origins = city.origins(7);
    origins.future.value.col(1).setConstant(missing);
    origins.future.value(0, 2) = 3;
    const Result result = city.resultOf(origins);
    const Table& table = result.table("forecast").table;
    EXPECT_EQ(table.rowCount(), 7 * 2 + 1);
    EXPECT_THAT(textsOf(table.column("origin")), Not(Contains("11")));
    EXPECT_EQ(table.column("origin").text(2), "12");
    EXPECT_TRUE(table.column("destination").isMissing(2));
    EXPECT_EQ(table.numbers("forecast")[2], 3);
    EXPECT_THAT(result.table("pair_scores").table.numbers("wape"), testing::Each(testing::Lt(0.25)));
}

TEST(ZonePairs, WithoutBacktestsThereAreMeansAndNoIntervals) {
    AheadForecasts origins = commuterCity().origins(2);
    origins.backtests.clear();
    const Table table = commuterCity().resultOf(origins).table("forecast").table;
    EXPECT_EQ(table.numbers("forecast"), table.numbers("mean"));
    EXPECT_THAT(withoutMissing(table.numbers("high")), IsEmpty());
}

TEST(ZonePairs, TheMapDrawsTheLargestForecastFlows) {
    const Result result = commuterCity().resultOf(commuterCity().origins(6));
    const Map& map = *result.map;
    const MapLayer& layer = map.layers.at(map.positionOf(forecastFlowsLayer));
    const std::vector<MapFlow> flows = flowsToDraw(map, layer, {});
    const Table& largest = result.table("forecast_flows").table;
    EXPECT_EQ(transformed(flows, &MapFlow::trips), largest.numbers("forecast"));
    EXPECT_EQ(largest.column("destination_name").text(0), "Zone 10");
    EXPECT_NEAR(flows.front().trips, 6 * 0.01 * 144 * 4, 4);
    EXPECT_THAT(flowsToDraw(map, map.layers.front(), {}), IsEmpty());
    EXPECT_THAT(transformed(flowsToDraw(map, map.layers.front(), {4}), &MapFlow::from),
                AllOf(Not(IsEmpty()), testing::Each(4)));
}

TEST(ZonePairs, AreExportedAsMatricesOfEachStepAndOfTheirSum) {
    const Result result = commuterCity().resultOf(commuterCity().origins(3));
    ASSERT_THAT(matrixFilesOf(result), ElementsAre("forecast.omx", "forecast_total.omx"));
    const OmxFile steps(matrixFile(result, "forecast.omx", Progress()), "steps", {});
    const OmxFile sums(matrixFile(result, "forecast_total.omx", Progress()), "sums", {});
    ASSERT_THAT(steps.matrices(), ElementsAre("2024-02-05_0000", "2024-02-05_0100", "2024-02-05_0200"));
    EXPECT_THAT(sums.matrices(), ElementsAre("forecast", "mean"));
    EXPECT_EQ(steps.rowZones(), commuterCity().history.keys);

    const Table& table = result.table("forecast").table;
    std::vector<Numbers> wanted(4, Numbers(144));
    for (int row = 0; row < table.rowCount(); ++row) {
        if (table.column("destination").isMissing(row))
            continue;
        const auto zoneIn = [&](const char* column) { return std::stoi(table.column(column).text(row)) - 10; };
        for (const int matrix : {0, static_cast<int>(table.column("steps_ahead").numbers()[row])})
            wanted[matrix][12 * zoneIn("origin") + zoneIn("destination")] += table.column("forecast").numbers()[row];
    }
    const auto cellsOf = [](const OmxFile& file, const std::string& matrix) {
        Numbers cells;
        file.read(matrix, Progress(), [&](std::size_t /*first*/, const Numbers& block) { cells = block; });
        return cells;
    };
    EXPECT_THAT(cellsOf(sums, "forecast"), Pointwise(DoubleNear(1e-12), wanted[0]));
    for (int step = 0; step < 3; ++step)
        EXPECT_EQ(cellsOf(steps, steps.matrices()[step]), wanted[step + 1]);
    EXPECT_THAT(matrixFilesOf(Result()), IsEmpty());
}

/// What planning makes of a file with the columns time, from, to and n, in which A, B and C are zones.
struct PlannedPairs {
    explicit PlannedPairs(const std::string& rowsOfADay) {
        std::string csv = "time,from,to,n\n";
        for (int day = 0; day < 14; ++day)
            for (const std::string& row : splitAtSpaces(rowsOfADay))
                csv += isoDate(firstMondayOfPairs.daysLater(day).seconds) + "," + row + "\n";
        table = tableOf(csv);
    }

    static Strings splitAtSpaces(const std::string& text) {
        std::istringstream words(text);
        return {std::istream_iterator<std::string>(words), {}};
    }
    std::shared_ptr<const PairTrips> plan() {
        const ZoneDemand demand(readDemand(table, spec, &zones, {}, health), spec, zones, table, health);
        return pairsToForecast(spec, demand, demand.history(health), health);
    }
    std::string refusal() {
        try {
            plan();
        } catch (const InputError& error) {
            return error.field() + ": " + error.what();
        }
        return "no error";
    }

    Table table;
    ZoneSystem zones = ZoneSystem::named({"A", "B", "C"});
    DemandSpec spec{.time = "time",
                    .origin = "from",
                    .destination = "to",
                    .value = "n",
                    .measure = DemandSpec::Measure::Pairs,
                    .step = "1d",
                    .ahead = 7};
    Health health;
};

TEST(ZonePairs, TripsToNoZoneGoElsewhereAndThoseWithinAZoneDoNotCount) {
    PlannedPairs planned("A,A,9 A,B,6 A,X,1 A,,2 B,A,3");
    const std::shared_ptr<const PairTrips> trips = planned.plan();
    EXPECT_THAT(toNumbers(trips->byDestination(trips->tripsAt(Step{3}))), ElementsAre(3, 6, 0, 3));
    EXPECT_THAT(messagesOf(planned.health, Severity::Warning), Contains(HasSubstr("25% of the trips")));
}

TEST(ZonePairs, NeedDestinationsAndHowFarAhead) {
    PlannedPairs planned("A,B,6 B,A,3");
    planned.spec.ahead = {};
    EXPECT_THAT(planned.refusal(), HasSubstr("demand.ahead: To forecast pairs, say how far ahead"));
    planned.spec.ahead = 7;
    planned.spec.destination = "";
    EXPECT_THAT(planned.refusal(), HasSubstr("demand.destination: Pairs need trips that end in another zone"));
    planned.spec.layout = DemandLayout::Series;
    planned.spec.zone = "from";
    EXPECT_EQ(planned.plan(), nullptr);
    EXPECT_THAT(messagesOf(planned.health, Severity::Warning), Contains(HasSubstr("which this layout lacks")));
}

TEST(ZonePairs, TooManyForecastsAreRefusedWithWhatWouldFit) {
    const Strings ids = transformed(allRows(101), [](int zone) { return "Z" + std::to_string(zone); });
    std::string rows;
    for (const std::string& from : ids)
        for (const std::string& to : ids)
            rows += joined({from, to, "1 "}, ",");
    PlannedPairs planned(rows);
    planned.zones = ZoneSystem::named(ids);
    planned.spec.ahead = 500;
    EXPECT_THAT(planned.refusal(), AllOf(HasSubstr("demand.ahead"), HasSubstr("at most 495 steps")));
}

} // namespace
} // namespace wayfold::test
