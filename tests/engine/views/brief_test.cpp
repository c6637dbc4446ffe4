#include "engine/kinds/choice/sample.h"
#include "engine/kinds/shares/period_names.h"
#include "engine/result/brief.h"
#include "engine/result/map.h"
#include "engine/result/result_table_builder.h"
#include "engine/run/export.h"
#include "engine/run/new_study.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "engine/study/study_toml.h"
#include "engine/table/formula_text.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/project_support.h"
#include "tests/support/region_support.h"

#include <cmath>

namespace wayfold::test {
namespace {

std::string answerIn(const Result& result) {
    return joined(result.brief.answer, " ");
}

double sumOfColumn(const Result& result, const char* table, const char* column) {
    return toVector(result.table(table).table.numbers(column)).sum();
}

TEST(SpokenNumbers, HaveTheDigitsThatTheyDeserve) {
    EXPECT_THAT(transformed(Numbers{4'963'492, 999'700, 38'449, 112.4, 18.83, 7.25001, -0.504, 2.5e9}, formatRounded),
                ElementsAre("4.96 million", "1 million", "38,400", "112", "19", "7.3", "-0.50", "2.50 billion"));
    EXPECT_EQ(formatWithRange(52, 40, 61, 0.9, "mph"), "52 mph (90% range: 40 to 61)");
    EXPECT_EQ(formatWithRange(52, missing, missing, 0.9), "52");
    EXPECT_EQ(comparedWith(96, 100, "then"), "4.0% less than then");
    EXPECT_EQ(comparedWith(96, missing, "then"), "");
    EXPECT_EQ(listed({"a", "", "b", "c"}), "a, b and c");
}

TEST(SpokenNumbers, AFormulaLosesItsBackticksButItsTextsDoNot) {
    EXPECT_EQ(withoutBackticks("`Body type` == \"a`b\" and `x``y` > 1"), "Body type == \"a`b\" and x`y > 1");
    EXPECT_EQ(withoutBackticks("`open"), "`open");
}

TEST(LongTables, KeepTheirLargestRowsAndSumTheOthers) {
    ResultTableBuilder rows({{"zone", "Zone"}, {"trips", "Trips"}, {"error", "Error"}});
    for (const double trips : {3.0, 50.0, missing, 7.0, 20.0})
        rows.add({"z" + exactNumber(trips), trips, 0.5});
    ResultTable table = rows.finish("t", "T", "");
    EXPECT_EQ(table.abridged(3).table.rowCount(), 5);
    const Table shorter = table.addingUp({"trips"}).abridged(3).table;
    EXPECT_THAT(textsOf(shorter.column("zone")), ElementsAre("z50", "z20", "3 others"));
    EXPECT_THAT(shorter.numbers("trips"), ElementsAre(50, 20, 10));
    EXPECT_TRUE(shorter.column("error").isMissing(2));
}

TEST(Brief, OfAChoiceHasTheSharesTheValueOfTimeAndTheGuessedUnits) {
    SampleStudy sample = withLogitOnly(choiceSample(1000));
    sample.study.set("split.test", 0.2);
    const Result result = run(sample);
    const Strings modes = textsOf(result.table("predictions").table.column("actual"));
    const double byCar =
        100.0 * static_cast<double>(std::ranges::count(modes, "car")) / static_cast<double>(modes.size());
    EXPECT_THAT(answerIn(result),
                HasSubstr("Of the 5,000 choices in the data, the shares are car " + formatNumber(byCar, 0) + "%"));
    const double anHour = 60 * estimateOf(result, "mnl", "time").value / estimateOf(result, "mnl", "cost").value;
    EXPECT_THAT(answerIn(result), HasSubstr("Saving an hour is worth " + formatRounded(anHour) + " "));
    const double chance = 100 * std::exp(result.score("mnl", "test", "all", "mean_log_likelihood"));
    EXPECT_THAT(result.brief.trust, HasSubstr("a chance of " + formatNumber(chance, 0) + "%"));
    EXPECT_THAT(result.table("values_of_time").caption, HasSubstr("times in min"));
}

TEST(Brief, OfARegionNamesEveryScenarioWithItsChange) {
    const Result result = SampleRegion().run();
    EXPECT_THAT(answerIn(result),
                AllOf(HasSubstr("With “tram”, transit gains " + formatRounded(answerOf(result, "tram", "change")[2]) +
                                " trips"),
                      HasSubstr("car loses " + formatRounded(-answerOf(result, "charge in the centre", "change")[3]) +
                                " trips")));
    const Table& changes = result.table("scenario_changes").table;
    EXPECT_THAT(textsOf(changes.column("scenario")), ElementsAre("Today", "tram", "charge in the centre"));
    EXPECT_THAT(changes.column("alternative:transit").text(1),
                testing::StartsWith("+" + formatNumber(answerOf(result, "tram", "change")[2], 0) + " ± "));
}

TEST(Brief, AssumedSpeedsAndCostsStandBesideWhatRestsOnThem) {
    SampleStudy sample = withLogitOnly(choiceSample(400));
    sample.study.set("modes", settingsOfToml(R"(modes = [{ name = "walk", speed = 4.5 }, { name = "cycle", speed = 14 },
        { name = "transit", speed = 18, fixed_cost = 2 }, { name = "car", speed = 30, cost_per_km = 0.25 }])")
                                  ["modes"]);
    const Result result = run(sample);
    EXPECT_THAT(answerIn(result), HasSubstr("rests on assumed speeds and costs"));
    EXPECT_THAT(result.table("values_of_time").caption,
                AllOf(HasSubstr("walk: 4.5 km/h"), HasSubstr("0.25 for each km")));
}

TEST(Clusters, OfNoiseAreFewAndHaveNamesThatDifferByMoreThanANumber) {
    const Result result = SampleRegion(6000).run();
    EXPECT_EQ(result.fact("clusters"), 2);
    for (const Clustering& clustering : result.map->clusterings) {
        const Strings names = transformed(clustering.cards, &ClusterCard::name);
        for (const std::string& name : names)
            EXPECT_EQ(std::ranges::count_if(
                          names, [&](const std::string& other) { return other == name || other == name + " 2"; }),
                      1)
                << name;
    }
}

TEST(Brief, OfDelaysHasTheMeanDelayTheWorstLegAndTheError) {
    const Result result = run(quickSample("delay"));
    const Table& legs = result.table("legs").table;
    const Numbers gains = legs.numbers("mean_gain");
    const int worst = risingOrder(gains).back();
    const double delay = mean(result.table("predictions").table.numbers("actual"));
    const std::string error = formatRounded(result.score(result.recommended, "test", "all", "mae")) + " min";
    EXPECT_THAT(answerIn(result), AllOf(HasSubstr("on arrival is " + formatRounded(delay) + " min"),
                                        HasSubstr(legs.column("leg").text(worst) + ", where a train loses " +
                                                  formatRounded(gains[worst])),
                                        HasSubstr("error of " + error)));
    EXPECT_THAT(result.brief.trust, HasSubstr("off by " + error));
}

TEST(Brief, OfDemandHasTheTotalAgainstTheWeekBefore) {
    SampleStudy sample = quickSample("zones");
    sample.study.set("demand.forecast_steps", 8);
    const ScratchFolder folder;
    const Result result = runStudy(loadStudy(writeSample(sample, folder.path())));
    const double total = sumOfColumn(result, "forecast", "forecast");
    EXPECT_THAT(answerIn(result),
                AllOf(HasSubstr(" is " + formatRounded(total) + " (90% range"), HasSubstr("a week before")));
    EXPECT_NEAR(sumOfColumn(result, "forecast_by_zone", "forecast"), total, 1e-6);
    EXPECT_THAT(
        result.brief.trust,
        HasSubstr("off by " + formatPercent(100 * result.score(result.recommended, "test", "all", "wape")) + "%"));
}

TEST(Brief, OfSpeedsHasTheSlowestForecast) {
    const Result result = run(quickSample("speed"));
    EXPECT_THAT(answerIn(result),
                HasSubstr("should be " +
                          formatRounded(std::ranges::min(result.table("forecast").table.numbers("forecast"))) + " "));
}

TEST(Brief, SalesAloneGiveNextQuartersSharesAndVolumesWithAVerdict) {
    TableBuilder sales({"quarter", "product", "sales"});
    for (int quarter = 0; quarter < 20; ++quarter) {
        const double market = (quarter % 4 == 0 ? 2000 : 1000) * std::pow(1.1, quarter / 4.0);
        const double odds = 1.5 * std::pow(0.93, quarter);
        for (const auto& [product, part] : {std::pair{"petrol", odds}, {"electric", 1.0}, {"gas", 0.1}})
            sales.add({"Q" + std::to_string(quarter % 4 + 1) + " " + std::to_string(2020 + quarter / 4), product,
                       market * part / (odds + 1.1)});
    }
    const Table table = sales.finish();
    Study study = Study::ofKind("shares");
    findRecipe("shares").suggest(study, table);
    applyPreset(study, Preset::Quick);
    study.set("data.files", Value::list({"sales.csv"}));
    const Result result = run({"sales.csv", table, study});
    const Table& next = result.table("next_shares").table;
    const double lastShare = 100 / (1.5 * std::pow(0.93, 19) + 1.1);
    EXPECT_NEAR(next.numbers("last_share")[0], lastShare, 1e-9);
    const double rise = 100 / (1.5 * std::pow(0.93, 20) + 1.1) - lastShare;
    EXPECT_NEAR(next.numbers("share")[0], lastShare + rise / 2, 0.15); // Halfway between the trend and the last share.
    EXPECT_NEAR(sumOfColumn(result, "next_shares", "sales"), 2000 * std::pow(1.1, 5), 1e-3);
    EXPECT_THAT(answerIn(result), AllOf(HasSubstr("In Q1 2025, “electric” should lead with " +
                                                  formatNumber(next.numbers("share")[0], 1) + "%"),
                                        HasSubstr("against " + formatNumber(lastShare, 1) + "% in Q4 2024")));
    EXPECT_THAT(result.brief.trust, HasSubstr("In a test on 12 periods"));
    EXPECT_FALSE(std::isnan(result.table("verdict").table.numbers("low")[0]));
}

TEST(Brief, TheNextPeriodIsNamedAsTheOthersAre) {
    const auto after = [](const Strings& periods) { return NextPeriod::after(periods, DateOrder::Detect).name; };
    EXPECT_EQ(after({"2022", "2023"}), "2024");
    EXPECT_EQ(after({"2015", "2020"}), "2025");
    EXPECT_EQ(after({"November 2023", "December 2023"}), "Jan 2024");
    EXPECT_EQ(after({"wave 1", "wave 2"}), "");
}

TEST(Brief, TheExportListsItsFilesWithTheAnswerFirst) {
    const ScratchFolder out;
    const Result result = SampleRegion(500).run();
    const std::vector<Path> files = exportCsv(result, out.path());
    const Table contents = readCsv(out.path() / "contents.csv");
    const Strings listed = textsOf(contents.column("file"));
    EXPECT_THAT(pick(listed, {0, 1}), ElementsAre("answer.csv", "scenario_changes.csv"));
    EXPECT_EQ(listed.size(), files.size() - 2); // All but itself and the study.
    EXPECT_THAT(textsOf(contents.column("holds")), AllOf(Not(Contains("")), Not(Contains(HasSubstr("the manual")))));
    EXPECT_EQ(readCsv(out.path() / "answer.csv").column("text").text(1), result.brief.answer[1]);
}

TEST_F(Reference, RidershipPassengersAndTracesOpenAsTheirOwnKinds) {
    for (const auto& [file, kind] : {std::pair{"counts/mta_daily.csv", "zones"},
                                     {"counts/sfo_passengers.csv.gz", "zones"},
                                     {"gps/points.csv.gz", "choice"}})
        EXPECT_EQ(studyOfFiles({referenceFolder() / "data" / file}, {}).kind(), kind) << file;
}

} // namespace
} // namespace wayfold::test
