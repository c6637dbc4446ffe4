#include "engine/table/expression.h"
#include "engine/table/time_parsing.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Strings cellsGivenBy(const std::string& formula, const Table& table) {
    return textsOf(evaluate(formula, table));
}

TEST(TextFunctions, TheyCutAndCombineText) {
    const Table table = tableOf("name,n\n1. Volkswagen,7\n12. Škoda,\n,9\n");
    EXPECT_THAT(cellsGivenBy("replace(name, '^[0-9]+[.] ', '')", table), ElementsAre("Volkswagen", "Škoda", ""));
    EXPECT_THAT(cellsGivenBy(R"(replace(name, '^(\d+).*', '\1') + 1)", table), ElementsAre("2", "13", ""));
    EXPECT_THAT(cellsGivenBy("trim(concat(' ', n, '-', name, ' '))", table), ElementsAre("7-1. Volkswagen", "", ""));
    EXPECT_THAT(cellsGivenBy("contains(name, 'škoda')", table), ElementsAre("0", "1", ""));
    EXPECT_THAT(cellsGivenBy("contains(name, 'wagen ')", table), ElementsAre("0", "0", ""));
}

TEST(TextFunctions, DatesAreBuiltAndTakenApart) {
    Table table = tableOf("yr,mo,at\n2024,Feb,03/04/2024 23:59\n2023,12,\n");
    EXPECT_THAT(cellsGivenBy("date(yr, mo, 29)", table), ElementsAre("2024-02-29", "2023-12-29"));
    EXPECT_THAT(cellsGivenBy("weekday(date(yr, mo, 31 - 2 * (yr == 2024)))", table), ElementsAre("4", "7"));
    EXPECT_THAT(errorOf([&] { evaluate("date(yr, mo, 30)", table); }), HasSubstr("no date"));
    EXPECT_THAT(errorOf([&] { evaluate("month(at)", table); }), HasSubstr("date order"));
    table.setTimeReading({DateOrder::DayFirst});
    EXPECT_THAT(cellsGivenBy("year(at) * 10000 + month(at) * 100 + hour(at)", table.select({0, 1})),
                ElementsAre("20240423", ""));
}

TEST(TextFunctions, TimesInUtcAreTakenOnTheStudysClock) {
    Table table = tableOf("at\n2024-06-30T22:30:00Z\n");
    table.setTimeReading({DateOrder::Detect, TimeZone("Europe/Amsterdam")});
    EXPECT_THAT(cellsGivenBy("month(at) * 100 + hour(at)", table), ElementsAre("700"));
}

TEST(TextFunctions, HostilePatternsEnd) {
    const Table table = tableOf("text\n" + std::string(5000, 'a') + "!\n");
    EXPECT_EQ(cellsGivenBy("replace(text, '^(a+)+$', '')", table).front().size(), 5001);
    EXPECT_THAT(errorOf([&] { evaluate("replace(text, '(a{100}){100}', '')", table); }), HasSubstr("cannot be used"));
    EXPECT_THAT(errorOf([&] { evaluate("replace(text, 'a', text)", table); }), HasSubstr("up to"));
}

} // namespace
} // namespace wayfold::test
