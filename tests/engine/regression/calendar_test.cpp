#include "engine/core/holidays.h"
#include "engine/sources/data_files.h"
#include "engine/surroundings/place_weather.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"
#include "tests/support/choice_support.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

Strings holidaysIn(const std::string& country, int year) {
    Strings dates;
    for (const SpecialDays days(publicHolidays(country)); const SpecialDay& day : days.all())
        if (civilTime(day.day * secondsPerDay).year == year)
            dates.push_back(isoDate(day.day * secondsPerDay).substr(5));
    return dates;
}

TEST(Holidays, AreThoseOfTheOfficialCalendars) {
    EXPECT_EQ(joined(holidaysIn("US", 2021), " "),
              "01-01 01-18 02-15 05-31 06-18 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-24 12-25 12-31");
    EXPECT_EQ(joined(holidaysIn("GB", 2022), " "),
              "01-01 01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-25 12-26 12-27");
    EXPECT_EQ(joined(holidaysIn("GB", 2020), " "), "01-01 04-10 04-13 05-08 05-25 08-31 12-25 12-26 12-28");
    EXPECT_EQ(joined(holidaysIn("NL", 2025), " "), "01-01 04-18 04-21 04-26 05-05 05-29 06-09 12-25 12-26");
    EXPECT_EQ(joined(holidaysIn("BE", 2024), " "), "01-01 04-01 05-01 05-09 05-20 07-21 08-15 11-01 11-11 12-25");
    EXPECT_EQ(joined(holidaysIn("DE", 2017), " "), "01-01 04-14 04-17 05-01 05-25 06-05 10-03 10-31 12-25 12-26");
    EXPECT_EQ(joined(holidaysIn("FR", 2019), " "), "01-01 04-22 05-01 05-08 05-30 06-10 07-14 08-15 11-01 11-11 12-25");
    EXPECT_EQ(joined(holidaysIn("ch", 2023), " "), "01-01 04-07 04-10 05-18 05-29 08-01 12-25 12-26");
}

TEST(Holidays, EasterIsRightInTheYearsThatNeedItsExceptions) {
    EXPECT_THAT(holidaysIn("DE", 1981), Contains("04-20"));
    EXPECT_THAT(holidaysIn("DE", 2008), Contains("03-24"));
    EXPECT_THAT(holidaysIn("DE", 2038), Contains("04-26"));
    EXPECT_THAT(holidaysIn("DE", 2049), Contains("04-19"));
}

std::string calendarOf(const std::string& events) {
    return "BEGIN:VCALENDAR\r\nVERSION:2.0\r\n" + events + "END:VCALENDAR\r\n";
}

std::string eventOf(const Strings& lines) {
    return "BEGIN:VEVENT\r\n" + joined(lines, "\r\n") + "\r\nEND:VEVENT\r\n";
}

TEST(CalendarFiles, GiveEachDayOfEachEvent) {
    const ScratchFolder folder;
    const std::string events =
        eventOf({"DTSTART;VALUE=DATE:20240212", "DTEND;VALUE=DATE:20240214", "SUMMARY:Carni", " val\\, south"}) +
        eventOf({"UID:m", "DTSTART;TZID=Europe/London:20240302T150000", "DTEND;TZID=Europe/London:20240302T170000",
                 "RRULE:FREQ=WEEKLY;COUNT=4", "EXDATE;TZID=Europe/London:20240309T150000", "SUMMARY:Match"}) +
        eventOf({"UID:m", "RECURRENCE-ID:20240316T150000", "DTSTART:20240317T150000", "SUMMARY:Match"}) +
        eventOf({"DTSTART;VALUE=DATE:20240401", "STATUS:CANCELLED", "SUMMARY:Fair"});
    const Table table =
        readData({folder.write("days.ics", "\xEF\xBB\xBF" + calendarOf(events))}, {}, JobPool(1), Progress()).table;
    EXPECT_THAT(textsOf(table.column("date")),
                ElementsAre("2024-02-12", "2024-02-13", "2024-03-02", "2024-03-23", "2024-03-17"));
    EXPECT_EQ(table.column("name").text(0), "Carnival, south");
}

TEST(CalendarFiles, ThatCannotBeUsedSayWhy) {
    const ScratchFolder folder;
    const auto errorIn = [&](const std::string& text) {
        return errorOf([&] { readData({folder.write("days.ics", text)}, {}, JobPool(1), Progress()); });
    };
    EXPECT_THAT(errorIn("date,name\n"), HasSubstr("not a whole iCalendar"));
    EXPECT_THAT(errorIn(calendarOf("")), HasSubstr("no events"));
    EXPECT_THAT(errorIn(calendarOf(eventOf({"SUMMARY:Fair"}))), HasSubstr("“Fair” has no date"));
    EXPECT_THAT(errorIn(calendarOf(eventOf({"DTSTART:20240101T000000", "RRULE:FREQ=MINUTELY"}))),
                HasSubstr("repeats more than"));
}

bool isStrikeDay(int day) {
    return day % 9 == 4;
}

TEST(OwnDays, AreLearnedAndScoredApartInTheTestAndBeyondIt) {
    // The data end on day 92, and day 94 is a strike day.
    SampleStudy sample = countedCity(93, [](int day) { return isStrikeDay(day) ? 0.3 : 1; });
    sample.study.set("demand.horizon", 8);
    sample.study.set("demand.forecast_steps", 16);
    const ScratchFolder folder;
    const double without = runIn(sample, folder.path()).score("recommended", "test", "all", "wape");

    TableBuilder days({"what", "when"});
    for (const int day : rowsWhere(120, isStrikeDay))
        days.add({"strike", isoDate(dateOf(2024, 1, 1) + day * secondsPerDay)});
    sample.sideFiles["days.csv"] = toCsv(days.finish());
    sample.study.set("calendar.file", "days.csv");
    const Result result = runIn(sample, folder.path());
    EXPECT_LT(result.score("recommended", "test", "all", "wape"), 0.85 * without);
    EXPECT_EQ(result.score("recommended", "test", "holidays", "n"), 2 * 8 * 6);
    EXPECT_LT(result.score("recommended", "test", "holidays", "wape"),
              result.score("weekly_profile", "test", "holidays", "wape") / 4);
    const Vector future = toVector(result.table("forecast").table.numbers("forecast"));
    EXPECT_LT(future.tail(48).sum(), 0.55 * future.head(48).sum());
}

TEST(OwnDays, NeedDatesAndSomeInTraining) {
    SampleStudy sample = countedCity(50);
    sample.study.set("calendar.file", "days.csv");
    const ScratchFolder folder;
    sample.sideFiles["days.csv"] = "what,crowd\nmatch,45000\nfair,41000\n";
    EXPECT_THAT(errorOf([&] { runIn(sample, folder.path()); }), HasSubstr("no column of dates"));
    sample.sideFiles["days.csv"] = "from,to\n2024-02-14,2024-02-12\n";
    EXPECT_THAT(errorOf([&] { runIn(sample, folder.path()); }), HasSubstr("within the year after"));
    sample.sideFiles["days.csv"] = "from,to\n2024-02-12,2024-02-14\n";
    const Result result = runIn(sample, folder.path());
    EXPECT_EQ(result.score("xgboost", "test", "holidays", "n"), 3 * 8 * 6);
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("No holiday or event falls in the training period")));
}

TEST(SeriesWeather, HelpsAndIsSaidToFlatter) {
    const auto rains = [](int day) { return day * 7 % 11 < 4; };
    SampleStudy sample = countedCity(70, [&](int day) { return rains(day) ? 1.5 : 1; });
    sample.study.set("demand.horizon", 8);
    const ScratchFolder folder;
    const double without = runIn(sample, folder.path()).score("xgboost", "test", "all", "wape");

    TableBuilder weather({"day", "rain"});
    for (int day = 0; day < 70; ++day)
        weather.add({isoDate(dateOf(2024, 1, 1) + day * secondsPerDay), rains(day) ? 8.5 : 0.0});
    sample.sideFiles["weather.csv"] = toCsv(weather.finish());
    sample.study.set("demand.weather", Value::map({{"file", "weather.csv"}, {"time", "day"}, {"max_age_hours", 23}}));
    const Result flattered = runIn(sample, folder.path());
    EXPECT_LT(flattered.score("xgboost", "test", "all", "wape"), 0.8 * without);
    EXPECT_THAT(flattered.warnings(), Contains(HasSubstr("Observed weather flatters")));

    sample.study.set("demand.weather.when", "last_known_step");
    const Result honest = runIn(sample, folder.path());
    EXPECT_GT(honest.score("xgboost", "test", "all", "wape"), flattered.score("xgboost", "test", "all", "wape"));
    EXPECT_THAT(honest.warnings(), Not(Contains(HasSubstr("Observed weather flatters"))));
}

TEST(OwnDays, MayBeSerialNumbersOfASpreadsheet) {
    SampleStudy sample = countedCity(50);
    sample.study.set("calendar.file", "days.csv");
    sample.sideFiles["days.csv"] = "from,crowd,to\n45334,41000,45336\n";
    const ScratchFolder folder;
    EXPECT_EQ(runIn(sample, folder.path()).score("xgboost", "test", "holidays", "n"), 3 * 8 * 6);
}

TEST(SeriesWeather, KeepsAColumnWithTracesOfRainAndPassesOverAnEmptyOne) {
    std::string text = "day,rain,sky,snow\n";
    for (int day = 1; day <= 20; ++day)
        text += isoDate(dateOf(2024, 1, day)) + (day % 5 == 0 ? ",T" : ",2.5") + ",grey,\n";
    Health health;
    const PlaceWeather weather(tableOf(text), {.time = "day"}, "demand.weather", {}, false, {}, health);
    EXPECT_THAT(weather.names(), ElementsAre("weather:rain"));
    EXPECT_EQ(weather.latest(0, 0, dateOf(2024, 1, 4)), 2.5);
    EXPECT_THAT(messagesOf(health, Severity::Warning), ElementsAre(HasSubstr("such as “T”")));
}

} // namespace
} // namespace wayfold::test
