#include "engine/core/random.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

#include <algorithm>

namespace wayfold::test {
namespace {

/// A study of one CSV file, with what the window would list before a run.
struct Trial {
    Trial(const std::string& keys, const std::string& csv) {
        folder.write("data.csv", csv);
        study = loadStudy(folder.write("study.toml", "data.files = ['data.csv']\n" + keys));
    }

    Health health() const { return checkStudy(study, loadData(study)).health; }
    Strings warnings() const { return messagesOf(health(), Severity::Warning); }
    Result result() const { return runStudy(study); }
    Numbers scores() const { return sorted(withoutMissing(result().table("scores").table.numbers("value"))); }

    /// As a click on the first remedy of the issue that says `text`.
    void remedy(const std::string& text) {
        for (const DataIssue& issue : health())
            if (issue.message.find(text) != std::string::npos)
                study.set(issue.remedies.at(0).key, issue.remedies.at(0).value);
    }

    ScratchFolder folder;
    Study study;
};

auto sameAs(const Trial& clean) {
    return Pointwise(DoubleNear(1e-6), clean.scores());
}

const std::string marketKeys = R"(kind = "shares"
shares = { period = "period", product = "make", sales = "sold", candidates = ["price"] }
models = [{ learner = "mnl", terms = ["price"] }]
)";

/// Six makes in eight periods. `extra` adds lines to a period, from its name and its sales.
struct SimulatedMarket {
    std::uint64_t seed = 1;
    std::function<std::string(int)> period = [](int t) { return std::to_string(2010 + t); };
    std::function<std::string(const std::string&, const Numbers&)> extra;
    Strings makes = {"A", "B", "C", "D", "E", "F"};
    bool isShuffled = false;

    std::string csv() const {
        Random random(seed);
        Strings lines;
        for (int t = 0; t < 8; ++t) {
            Numbers sales;
            for (const std::string& make : makes) {
                const double price = std::round(random.uniform(15, 30));
                sales.push_back(std::round(9000 * std::exp(-0.1 * price + 0.2 * random.normal())));
                lines.push_back(joined({period(t), make, exactNumber(price), exactNumber(sales.back()), "Cars"}, ","));
            }
            if (extra)
                lines.push_back(extra(period(t), sales));
        }
        Rows order = allRows(std::ssize(lines));
        if (isShuffled)
            random.shuffle(order);
        return "period,make,price,sold,unit\n" + joined(pick(lines, order), "\n") + "\n";
    }
};

TEST(OddMarkets, ShufflingRenamingAndRespellingChangeNoScore) {
    const Strings months = {"Oct", "Nov", "Dec", "Jan", "Feb", "Mar", "Apr", "May"};
    const std::vector<std::function<std::string(int)>> spellings = {
        [&](int t) { return months[t] + (t < 3 ? "-21" : "-22"); },
        [](int t) { return "Q" + std::to_string(t % 4 + 1) + " " + std::to_string(2020 + t / 4); },
        [](int t) { return std::to_string((t + 9) % 12 + 1) + (t < 3 ? "/2021" : "/2022"); },
        [](int t) { return "2021-" + std::to_string(t + 5); }};
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        const Trial clean(marketKeys, SimulatedMarket{seed}.csv());
        const Trial odd(
            marketKeys,
            SimulatedMarket{seed, spellings[seed % 4], {}, {"z", "Total Motors", "x", "7", "Å", "a"}, true}.csv());
        EXPECT_THAT(odd.scores(), sameAs(clean)) << seed;
        EXPECT_THAT(clean.warnings(), IsEmpty()) << seed;
    }
}

TEST(OddMarkets, PeriodsWithoutAnOrderAndOverlappingOnesAreAQuestion) {
    const Trial clean(marketKeys, SimulatedMarket().csv());
    Trial named(marketKeys,
                SimulatedMarket{.period = [](int t) { return std::string(3, static_cast<char>('z' - t)); }}.csv());
    EXPECT_THAT(errorOf([&] { named.result(); }), HasSubstr("period_order"));
    named.remedy("cannot be told");
    EXPECT_THAT(named.scores(), sameAs(clean));
    Trial mixed(marketKeys, SimulatedMarket().csv() + "Q1 2012,A,20,50,Cars\n");
    ASSERT_THAT(errorOf([&] { mixed.result(); }), HasSubstr("overlap"));
    mixed.study.set("data.keep", mixed.health().back().remedies.back().value);
    EXPECT_THAT(mixed.scores(), sameAs(clean));
}

TEST(OddMarkets, TotalsOverlapsPercentagesAndCopiesAreLeftOutAndCounted) {
    const Trial clean(marketKeys, SimulatedMarket().csv());
    const auto summing = [](const std::string& name, const Rows& parts, const std::string& unit = "Cars") {
        return SimulatedMarket{.extra =
                                   [=](const std::string& period, const Numbers& sales) {
                                       const double sum = mean(pick(sales, parts)) * static_cast<double>(parts.size());
                                       return joined({period, name, "20", exactNumber(std::round(sum)), unit}, ",");
                                   },
                               .isShuffled = true}
            .csv();
    };
    const std::string plain = SimulatedMarket().csv();
    for (const auto& [csv, reason] : {std::pair{summing("Grand total", {0, 1, 2}), "totals"},
                                      {summing("Norway", {0, 1, 2, 3, 4, 5}), "Norway"},
                                      {summing("Plug-in", {1, 4}), "“Plug-in” is the sum of"},
                                      {summing("A", {3}, "Percentage of total"), "percentages"},
                                      {plain + plain.substr(plain.find("2013")), "copies"}}) {
        const Trial odd(marketKeys, csv);
        EXPECT_THAT(odd.scores(), sameAs(clean)) << reason;
        EXPECT_THAT(odd.warnings(), ElementsAre(HasSubstr(reason)));
    }
    Trial kept(marketKeys, summing("Total", {0, 1}));
    kept.remedy("totals");
    EXPECT_EQ(kept.result().fact("products"), 7);
}

TEST(OddMarkets, APartPeriodIsAWarningThatOneClickSettles) {
    Trial odd(marketKeys, SimulatedMarket().csv() + "2018,A,20,300,Cars\n2018,B,25,200,Cars\n");
    EXPECT_THAT(odd.warnings(), ElementsAre(HasSubstr("“2018” may be only a part")));
    odd.remedy("only a part");
    EXPECT_THAT(odd.scores(), sameAs(Trial(marketKeys, SimulatedMarket().csv())));
}

TEST(OddMarkets, NeitherTheRowsOfARegisterNorAShareGiveTheSalesAwayInSilence) {
    const Table counts = tableOf(SimulatedMarket().csv());
    std::string purchases = "period,make,price,sold\n";
    for (int row = 0; row < counts.rowCount(); ++row)
        for (int i = 0; i < counts.numbers("sold")[row] / 20; ++i)
            purchases += joined(
                {counts.column("period").text(row), counts.column("make").text(row), std::to_string(20 + i), "1\n"},
                ",");
    const Trial registered(marketKeys, purchases);
    EXPECT_THAT(checkStudy(registered.study, loadData(registered.study)).offers.names["terms"], ElementsAre("price"));
    Trial leaking(marketKeys + "data.derive.share = 'sold / 7'", SimulatedMarket().csv());
    leaking.study.set("shares.candidates", Value::list({"price", "share"}));
    EXPECT_THAT(leaking.warnings(), ElementsAre(HasSubstr("“share”")));
}

const std::string tripKeys = R"(kind = "choice"
choice.chosen = "mode"
alternatives = [{ name = "walk" }, { name = "car", available = "cars > 0" }]
attributes = [{ name = "time", values = { walk = "walk", car = "drive" } }]
traits = [{ name = "told", value = "told" }]
models = [{ learner = "mnl" }]
)";

/// Without a car, the driving time is 9999, which does no harm.
std::string simulatedTrips(bool tellsOwnDuration, double unknownWalk = 0) {
    Random random(3);
    TableBuilder table({"mode", "walk", "drive", "cars", "told"});
    for (int i = 0; i < 400; ++i) {
        const double walk = random.uniform(5, 60);
        const double drive = random.uniform(5, 20);
        const bool hasCar = i % 10 > 0;
        const bool drives = hasCar && walk - drive + 15 * random.normal() > 15;
        table.add({drives ? "car" : "walk", i % 50 == 1 && unknownWalk != 0 ? unknownWalk : walk, hasCar ? drive : 9999,
                   hasCar ? 1 : 0, (tellsOwnDuration && drives ? drive : walk) + random.uniform(0, 4)});
    }
    return toCsv(table.finish());
}

TEST(OddTrips, CodesForMissingAreAWarningThatOneClickSettles) {
    EXPECT_THAT(Trial(tripKeys, simulatedTrips(false)).warnings(), IsEmpty());
    for (const double code : {99999.0, 999.0, -1.0, -99.0}) {
        Trial odd(tripKeys, simulatedTrips(false, code));
        EXPECT_THAT(odd.warnings(), ElementsAre(HasSubstr("“walk” holds " + exactNumber(code) + " in 8 rows")));
        odd.remedy("code for missing");
        EXPECT_EQ(odd.result().fact("rows_used"), 392);
    }
    EXPECT_THAT(errorOf([] { Trial(tripKeys + "data.missing.wlak = [1]", simulatedTrips(false)).result(); }),
                HasSubstr("“walk”"));
}

TEST(OddTrips, ATripsOwnDurationIsNamedBeforeTheRun) {
    Trial odd(tripKeys, simulatedTrips(true));
    EXPECT_THAT(odd.warnings(), ElementsAre(AllOf(HasSubstr("“told”"), Not(HasSubstr("trait")))));
    odd.remedy("“told”");
    EXPECT_THAT(odd.warnings(), IsEmpty());
}

const std::string flowKeys = R"(kind = "zones"
demand = { layout = "od", time = "time", origin = "from", destination = "to", value = "trips" }
residuals.features = "raw"
models = [{ learner = "persistence" }]
)";

/// Hourly trips between three zones over the end of summer time. `lines` gives those of one hour.
std::string simulatedFlows(const std::function<std::string(double, const Numbers&)>& lines) {
    Random random(2);
    std::string csv = "time,from,to,trips\n";
    for (int hour = 0; hour < 24 * 20; ++hour)
        csv += lines(dateOf(2024, 10, 9) + hour * secondsPerHour,
                     {std::round(random.uniform(80, 110)), std::round(random.uniform(80, 110)),
                      std::round(random.uniform(80, 110))});
    return csv;
}

std::string flowLines(const std::string& time, const Numbers& trips) {
    return Phrase("%1,a,b,%2\n%1,b,c,%3\n%1,c,a,%4\n").arg(time, trips[0], trips[1], trips[2]);
}

TEST(OddFlows, TheRepeatedAutumnHourIsNotOneHourWithTwiceTheTrips) {
    const TimeZone zone("Europe/Berlin");
    const auto local = [&](double instant) { return isoMinute(instant + zone.offsetAt(instant)); };
    const Trial inUtc(flowKeys + "data.time_zone = 'Europe/Berlin'",
                      simulatedFlows([](double instant, const Numbers& trips) {
                          return flowLines(isoMinute(instant) + "Z", trips);
                      }));
    EXPECT_LE(sorted(inUtc.result().table("predictions").table.numbers("actual")).back(), 110);
    for (const bool hasOffsets : {false, true}) {
        const Trial odd(flowKeys, simulatedFlows([&](double instant, const Numbers& trips) {
                            const std::string offset = zone.offsetAt(instant) > secondsPerHour ? "+02:00" : "+01:00";
                            return flowLines(local(instant) + (hasOffsets ? offset : ""), trips);
                        }));
        EXPECT_THAT(odd.scores(), sameAs(inUtc));
    }
}

TEST(OddFlows, OneCopyOnAnAutumnSundayIsNoClockChange) {
    const auto withCopy = [](bool copies) {
        return simulatedFlows([&](double time, const Numbers& trips) {
            std::string lines = flowLines(isoMinute(time), trips);
            for (const char* zone : {"d", "e", "f", "g"})
                lines += Phrase("%1,a,%2,%3\n").arg(isoMinute(time), zone, trips[0]);
            const CivilTime civil = civilTime(time);
            return copies && civil.weekday == 6 && civil.hour == 2 ? lines + lines.substr(0, lines.find('\n') + 1)
                                                                   : lines;
        });
    };
    EXPECT_THAT(Trial(flowKeys, withCopy(true)).scores(), sameAs(Trial(flowKeys, withCopy(false))));
}

TEST(OddFlows, TotalsAndCopiesAreLeftOut) {
    const auto withExtra = [](const std::string& pattern) {
        return simulatedFlows([&](double time, const Numbers& trips) {
            return flowLines(isoMinute(time), trips) +
                   Phrase(pattern).arg(isoMinute(time), trips[0], trips[0] + trips[1] + trips[2]);
        });
    };
    const Trial clean(flowKeys, withExtra(""));
    EXPECT_THAT(clean.warnings(), IsEmpty());
    EXPECT_THAT(Trial(flowKeys, withExtra("") + "(hour),(zone),(zone),0\n").scores(), sameAs(clean));
    for (const char* extra : {"%1,a,Total,%2\n", "%1,a,b,%2\n", "%1,City,City,%3\n"}) {
        const Trial odd(flowKeys, withExtra(extra));
        EXPECT_THAT(odd.scores(), sameAs(clean)) << extra;
        EXPECT_THAT(odd.warnings(), testing::SizeIs(1)) << extra;
    }
    EXPECT_THAT(errorOf([] { Trial(flowKeys, "time,from,to,trips\n2024-01-01,a,b,\n2024-01-02,a,b,\n").result(); }),
                HasSubstr("no count at all"));
}

TEST(OddFlows, DifferentCountsForOneTimeAreAWarningUnlessOneUpdatesTheOther) {
    const std::string keys =
        "kind = 'zones'\ndemand = { layout = 'series', time = 'time', zone = 'from', value = 'trips' }\n"
        "residuals.features = 'raw'\nmodels = [{ learner = 'persistence' }]\n";
    const Trial clean(
        keys, simulatedFlows([](double time, const Numbers& trips) { return flowLines(isoMinute(time), trips); }));
    std::string csv = simulatedFlows([](double time, const Numbers& trips) {
        return Phrase("%1,a,2,%2\n%1,a,1,7\n%1,b,1,%3\n%1,c,1,%4\n").arg(isoMinute(time), trips[0], trips[1], trips[2]);
    });
    EXPECT_THAT(Trial(keys, csv).warnings(), ElementsAre(HasSubstr("several different counts")));
    EXPECT_THAT(Trial(keys, csv.replace(csv.find(",to,"), 4, ",revision,")).scores(), sameAs(clean));
}

class ShuffledRows : public testing::TestWithParam<const char*> {};

TEST_P(ShuffledRows, GiveTheSameScores) {
    SampleStudy sample = quickSample(GetParam());
    if (sample.study.kind() == "choice")
        sample.study.set("split.test", "household % 5 == 0");
    const auto scoresOf = [&] {
        const ScratchFolder folder;
        return sorted(withoutMissing(
            runStudy(loadStudy(writeSample(sample, folder.path()))).table("scores").table.numbers("value")));
    };
    const Numbers expected = scoresOf();
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        Rows order = allRows(sample.table.rowCount());
        Random(seed).shuffle(order);
        sample.table = sample.table.select(order);
        EXPECT_TRUE(testing::Value(scoresOf(), Pointwise(DoubleNear(1e-5), expected))) << seed;
    }
}

INSTANTIATE_TEST_SUITE_P(Kinds, ShuffledRows, testing::Values("choice", "delay", "zones", "speed", "shares"),
                         [](const auto& info) { return info.param; });

} // namespace
} // namespace wayfold::test
