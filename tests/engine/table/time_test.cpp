#include "engine/table/time_parsing.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Strings datesOf(const Strings& cells, DateOrder order = DateOrder::Detect) {
    Health health;
    const TimeColumn column(Table({Column::ofTexts("when", cells)}), "when", Expecting::Date, order, health);
    Strings dates;
    for (int row = 0; row < std::ssize(cells); ++row)
        dates.push_back(column[row].isMissing() ? "" : isoDate(column[row].local()));
    return dates;
}

TEST(Times, EverySpellingOfAMomentIsTheSame) {
    for (const char* text :
         {"2024-03-25 18:05", "2024-03-25T18:05:00.000", "2024/3/25 18:05", "25/03/2024 18:05", "3/25/24 6:05 PM",
          "25.03.2024 18:05:00", "25-Mar-24 18:05", "Mon, 25 March 2024 18:05", "Mar 25, 2024 6:05pm",
          "25 mrt 2024 18:05", "20240325 18:05", "45376.753472222", "1711389900", "2024-03-24 42:05"})
        EXPECT_EQ(isoMinute(parseMoment(text, Expecting::Date).value_or(Moment{0}).local()), "2024-03-25 18:05")
            << text;
    for (const char* text : {"06:22", "6:22:00", "0622", "622", "6:22 am", "0.265277778"})
        EXPECT_EQ(parseMoment(text, Expecting::Clock).value_or(Moment()).clock, 6 * 3600 + 22 * 60) << text;
    for (const char* text : {"2024-02-30", "12:60", "soon", "13/13/2024", "2024-03-25 noon", "7", "1:2:3:4", "-5"})
        EXPECT_FALSE(parseMoment(text, Expecting::Date)) << text;
}

TEST(Times, KeepOffsetsAndCivilParts) {
    EXPECT_EQ(parseMoment("2024-03-25T18:05+05:30", Expecting::Date)->offset, 19800);
    EXPECT_EQ(parseMoment("2024-03-25 18:05:00 -0100", Expecting::Date)->offset, -3600);
    EXPECT_EQ(parseMoment("2024-03-25T18:05Z", Expecting::Date)->offset, 0);
    EXPECT_EQ(civilTime(parseMoment("2024-03-25", Expecting::Date)->local()).weekday, 0);
}

TEST(Times, OneOrderServesAColumnAndDoubtIsAsked) {
    EXPECT_THAT(datesOf({"01/02/2024", "13/02/2024", "2024-05-06"}),
                ElementsAre("2024-02-01", "2024-02-13", "2024-05-06"));
    EXPECT_THAT(datesOf({"01/02/2024", "02/13/2024", "unknown"}), ElementsAre("2024-01-02", "2024-02-13", ""));
    EXPECT_THAT(datesOf({"01.02.2024"}), ElementsAre("2024-02-01"));
    EXPECT_THAT(datesOf({"01/02/2024"}, DateOrder::MonthFirst), ElementsAre("2024-01-02"));
    EXPECT_THAT(errorOf([] { datesOf({"01/01/2024", "01/02/2024"}); }),
                AllOf(HasSubstr("“01/02/2024” (row 2)"), HasSubstr("data.date_order")));
    EXPECT_THAT(errorOf([] { datesOf({"13/02/2024", "02/13/2024"}); }), HasSubstr("mixes the order"));
    EXPECT_THAT(errorOf([] { datesOf({"red", "green"}); }), HasSubstr("“red” where a date or a time is needed"));
}

TEST(TimeZones, AreKnownByTheirOlderNamesToo) {
    const double july = dateOf(2024, 7, 1);
    EXPECT_EQ(TimeZone("US/Eastern").offsetAt(july), -4 * secondsPerHour);
    EXPECT_EQ(TimeZone("asia/calcutta").offsetAt(july), 5.5 * secondsPerHour);
    EXPECT_EQ(TimeZone("Etc/UTC").offsetAt(july), 0);
    EXPECT_THAT(errorOf([] { TimeZone("US/Easter"); }), HasSubstr("is not a time zone"));
}

TEST(Fractions, JustShortOfASecondAreThatSecond) {
    const auto secondOf = [](const char* text) {
        return isoSecond(parseMoment(text, Expecting::Date).value_or(Moment{0}).local());
    };
    EXPECT_EQ(secondOf("2024-05-13 06:59:59.995"), "2024-05-13 07:00:00");
    EXPECT_EQ(secondOf("2024-05-13 23:59:59.99999"), "2024-05-14 00:00:00");
    EXPECT_EQ(secondOf("2024-05-13 06:59:59.7"), "2024-05-13 06:59:59");
}

} // namespace
} // namespace wayfold::test
