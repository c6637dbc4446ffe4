#include "engine/table/periods.h"
#include "engine/table/series_times.h"
#include "tests/support/support.h"

#include <algorithm>

namespace wayfold::test {
namespace {

TEST(Periods, FollowTimeInEveryUsualSpelling) {
    for (const Strings& labels : std::vector<Strings>{{"September 2021", "October 2021", "April 2022"},
                                                      {"Sep-21", "Oct-21", "Apr-22"},
                                                      {"21-Sep", "21-Oct", "22-Apr"},
                                                      {"9/2021", "10/2021", "4/2022"},
                                                      {"9/21", "10/21", "4/22"},
                                                      {"21/9", "21/10", "22/4"},
                                                      {"9.2019", "10.202", "4.2021"},
                                                      {"2021-9", "2021-10", "2022-4"},
                                                      {"2021M09", "2021M10", "2022M04"},
                                                      {"202109", "202110", "202204"},
                                                      {"92021", "102021", "42022"},
                                                      {"20219", "202110", "20224"},
                                                      {"Q3 2021", "Q4 2021", "Q1 2022"},
                                                      {"Q4-21", "Q1-22", "Q2-22"},
                                                      {"21Q4", "22Q1", "22Q2"},
                                                      {"4. Quartal 2021", "1. Quartal 2022"},
                                                      {"4e kwartaal 2021", "1e kwartaal 2022"},
                                                      {"2021KW04", "2022KW01"},
                                                      {"IV/2021", "I/2022", "III/2022"},
                                                      {"2014 Q4 (October to December)", "2015 Q1 (January to March)"},
                                                      {"H2 2021", "H1 2022"},
                                                      {"März 2021", "Mai 2021", "Dezember 2021", "Januar 2022"},
                                                      {"mars 2020", "desember 2020", "Mrz 21"},
                                                      {"maart 2021", "mei 2021", "augustus 2021"},
                                                      {"1998/99", "1999/00", "2000/01", "2011/12", "2020/21"},
                                                      {"Q4 2020/21", "Q1 2021/22"},
                                                      {"2021-W9", "2021-W10", "2022-W1"},
                                                      {"2021-4", "2021-14", "2021-22", "2021-37", "2022-1"},
                                                      {"01/11/2021", "01/12/2021", "01/01/2022"},
                                                      {"P9", "P10", "P11"},
                                                      {"9", "10", "11"},
                                                      {"November", "December", "January"}}) {
        const auto periods = parsePeriods(labels).value_or(std::vector<CalendarPeriod>());
        EXPECT_EQ(periods.size(), labels.size()) << labels.front();
        EXPECT_TRUE(std::is_sorted(periods.begin(), periods.end(), std::less_equal())) << labels.front();
    }
}

TEST(Periods, AreNotGuessedWhenNoOrderCanBeTold) {
    EXPECT_FALSE(parsePeriods({"before", "during", "after"}));
    EXPECT_FALSE(parsePeriods({"Winter 2021", "Summer 2021"}));
    EXPECT_FALSE(parsePeriods({"11/10", "10/11"}));
    EXPECT_THAT(errorOf([] { parsePeriods({"01/02/2021", "02/01/2021"}); }), HasSubstr("date_order"));
    EXPECT_EQ(periodKey("Apr 2021"), periodKey("2021-04"));
    EXPECT_NE(periodKey("Q2 2021"), periodKey("2021-04"));
    EXPECT_THAT(textsOf(tableOf("month,x\n2021.1,1\n2021.10,2\n").column("month")), ElementsAre("2021.1", "2021.10"));
}

TEST(Clocks, DatesAndHoursMayRunTogether) {
    for (const char* text :
         {"2024051308", "202405130800", "20240513080000", "20240513T0800", "20240513 08", "2024-05-13T08"})
        EXPECT_EQ(isoMinute(parseMoment(text, Expecting::Date).value_or(Moment{0}).local()), "2024-05-13 08:00")
            << text;
    EXPECT_EQ(isoMinute(parseMoment("1715587200", Expecting::Date).value_or(Moment{0}).local()), "2024-05-13 08:00");
    EXPECT_FALSE(parseMoment("2024051399", Expecting::Date));
}

Strings localTimesOf(const Strings& cells, const TimeReading& reading, Health& health, Strings* repeated = nullptr) {
    const SeriesTimes times(Table({Column::ofTexts("t", cells)}), "t", reading, health);
    Strings texts;
    for (const double time : times.local())
        texts.push_back(isoMinute(time).substr(11));
    for (const double hour : repeated ? times.repeatedHours() : std::set<double>())
        repeated->push_back(isoMinute(hour));
    return texts;
}

TEST(Clocks, AZoneMovesUtcToTheLocalClockThroughBothChanges) {
    Health health;
    Strings repeated;
    EXPECT_THAT(localTimesOf({"2024-03-31T00:30Z", "2024-03-31T01:30Z", "2024-10-27T00:30Z", "2024-10-27T01:30Z"},
                             {DateOrder::Detect, TimeZone("Europe/Oslo")}, health, &repeated),
                ElementsAre("01:30", "03:30", "02:30", "02:30"));
    EXPECT_THAT(repeated, ElementsAre("2024-10-27 02:00"));
    EXPECT_THAT(health, IsEmpty());
    EXPECT_THAT(errorOf([] { return TimeZone("Europe/Olso"); }), HasSubstr("“Europe/Oslo”"));
}

TEST(Clocks, MixedOffsetsAreMovedToOneClockButSummerTimeIsLeft) {
    Health health;
    EXPECT_THAT(
        localTimesOf({"2024-10-27T02:00+02:00", "2024-10-27T02:00+01:00", "2024-10-27T03:00+01:00"}, {}, health),
        ElementsAre("02:00", "02:00", "03:00"));
    EXPECT_THAT(health, IsEmpty());
    EXPECT_THAT(localTimesOf({"2024-06-01T08:00+02:00", "2024-06-01T07:00Z", "2024-06-01T10:00+02:00"}, {}, health),
                ElementsAre("08:00", "09:00", "10:00"));
    EXPECT_THAT(messagesOf(health, Severity::Warning), ElementsAre(HasSubstr("mixes UTC offsets")));
}

TEST(Amounts, AreNumbersWhereAColumnKeepsToOneSign) {
    const Table table = tableOf(
        "a;b;c;d;e;f\n$10.10;€ 3,50;12%;(15);$1;12%\n-$2.00;1.200,00 €;7 %;1 234;€2;0.5\n$0.5;;0;[low];£3;40\n");
    EXPECT_THAT(table.numbers("a"), ElementsAre(10.1, -2, 0.5));
    EXPECT_THAT(table.numbers("b"), ElementsAre(3.5, 1200, testing::IsNan()));
    EXPECT_THAT(table.numbers("c"), ElementsAre(12, 7, 0));
    EXPECT_THAT(table.numbers("d"), ElementsAre(-15, 1234, testing::IsNan()));
    EXPECT_FALSE(table.column("e").isNumber());
    EXPECT_TRUE(table.column("f").isMissing(0));
}

TEST(CodePages, FollowTheLanguageOfTheLetters) {
    for (const auto& [bytes, name] : {std::pair{"k\xF6lts\xE9g_f\xF5", "költség_fő"},
                                      {"\xA3\xF3"
                                       "d\x9F",
                                       "Łódź"},
                                      {"P\xF8"
                                       "erov \xC8"
                                       "esk\xE1 T\xF8"
                                       "eb\xED\xE8",
                                       "Přerov Česká Třebíč"},
                                      {"Troms\xF8 \xC5lesund", "Tromsø Ålesund"},
                                      {"Cami\xF5"
                                       "es S\xE3o",
                                       "Camiões São"},
                                      {"Gr\xF6\xDF"
                                       "e m\xB3",
                                       "Größe m³"}})
        EXPECT_EQ(tableOf(std::string("x,") + bytes + "\n1,2\n").names().back(), name);
}

} // namespace
} // namespace wayfold::test
