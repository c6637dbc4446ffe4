#include "engine/core/holidays/regions.h"
#include "engine/table/time_parsing.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

#include <set>

namespace wayfold::test {
namespace {

/// `place` is a country's code or a region's.
SpecialDays holidaysOfPlace(const std::string& place) {
    return SpecialDays(publicHolidays(place.substr(0, 2), place.size() > 2 ? place : ""));
}

/// Empty on an ordinary day.
std::string holidayNameOn(const std::string& place, int year, int month, int day) {
    const SpecialDays days = holidaysOfPlace(place);
    const SpecialDay* found = days.on(dateOf(year, month, day));
    return found ? found->name : "";
}

std::string holidayDatesOf(const std::string& place, int year) {
    Strings dates;
    for (const SpecialDays days = holidaysOfPlace(place); const SpecialDay& day : days.all())
        if (civilTime(day.day * secondsPerDay).year == year)
            dates.push_back(isoDate(day.day * secondsPerDay).substr(5));
    return joined(dates, " ");
}

TEST(Holidays, EveryCountryHasADayOfItsOwn) {
    const std::map<std::string, std::pair<int, int>> ownDays = {
        {"AR", {7, 9}},  {"AT", {10, 26}}, {"AU", {1, 26}},  {"BE", {7, 21}},  {"BG", {3, 3}},  {"BR", {9, 7}},
        {"CA", {7, 1}},  {"CH", {8, 1}},   {"CL", {9, 18}},  {"CO", {7, 20}},  {"CY", {10, 1}}, {"CZ", {10, 28}},
        {"DE", {10, 3}}, {"DK", {5, 5}},   {"EE", {2, 24}},  {"ES", {10, 12}}, {"FI", {12, 6}}, {"FR", {7, 14}},
        {"GB", {5, 8}},  {"GR", {3, 25}},  {"HK", {7, 1}},   {"HR", {5, 30}},  {"HU", {8, 20}}, {"IE", {3, 17}},
        {"IN", {8, 15}}, {"IS", {6, 17}},  {"IT", {6, 2}},   {"JP", {2, 11}},  {"KR", {8, 15}}, {"LT", {2, 16}},
        {"LU", {6, 23}}, {"LV", {11, 18}}, {"MT", {9, 21}},  {"MX", {9, 16}},  {"NL", {4, 27}}, {"NO", {5, 17}},
        {"NZ", {2, 6}},  {"PE", {7, 28}},  {"PL", {11, 11}}, {"PT", {6, 10}},  {"RO", {12, 1}}, {"RS", {2, 15}},
        {"SE", {6, 6}},  {"SI", {6, 25}},  {"SK", {8, 29}},  {"US", {7, 4}},   {"ZA", {4, 27}}};
    ASSERT_EQ(holidayCountries().size(), ownDays.size());
    for (const Choice& country : holidayCountries()) {
        const auto [month, day] = ownDays.at(country.id);
        EXPECT_NE(holidayNameOn(country.id, 2023, month, day), "") << country.id;
    }
}

TEST(Holidays, OfARegionAddAndDropDays) {
    EXPECT_EQ(holidayDatesOf("DE-SN", 2024), "01-01 03-29 04-01 05-01 05-09 05-20 10-03 10-31 11-20 12-25 12-26");
    EXPECT_EQ(holidayDatesOf("GB-SCT", 2023), "01-01 01-02 01-03 04-07 05-01 05-08 05-29 08-07 11-30 12-25 12-26");
    EXPECT_EQ(holidayDatesOf("CH-GE", 2024), "01-01 03-29 04-01 05-09 05-20 08-01 09-05 12-25 12-31");
    EXPECT_EQ(holidayDatesOf("CA-QC", 2024), "01-01 03-29 05-20 06-24 07-01 09-02 10-14 12-25");
    EXPECT_EQ(holidayDatesOf("AU-VIC", 2024),
              "01-01 01-26 03-11 03-29 03-30 04-01 04-25 06-10 09-27 11-05 12-25 12-26");
    EXPECT_EQ(holidayNameOn("ES-CT", 2024, 9, 11), "Regional holiday");
    EXPECT_EQ(holidayNameOn("ES-CT", 2024, 3, 28), "");
    EXPECT_EQ(holidayNameOn("US-MA", 2024, 4, 15), "Patriots' Day");
    EXPECT_EQ(holidayNameOn("US", 2024, 4, 15), "");
}

TEST(Holidays, BeginAndEndWithTheirLaws) {
    EXPECT_EQ(holidayNameOn("DE-BE", 2018, 3, 8), "");
    EXPECT_EQ(holidayNameOn("DE-BE", 2019, 3, 8), "Women's Day");
    EXPECT_EQ(holidayNameOn("DK", 2023, 5, 5), "Day of Prayer");
    EXPECT_EQ(holidayNameOn("DK", 2024, 4, 26), "");
    EXPECT_EQ(holidayNameOn("PT", 2015, 10, 5), "");
    EXPECT_EQ(holidayNameOn("PT", 2016, 10, 5), "Republic Day");
}

TEST(Holidays, FollowTheOrthodoxEaster) {
    EXPECT_EQ(holidayNameOn("GR", 2024, 3, 18), "Clean Monday");
    EXPECT_EQ(holidayNameOn("RO", 2021, 5, 3), "Easter Monday");
    EXPECT_EQ(holidayNameOn("BG", 2025, 4, 18), "Good Friday");
}

TEST(Holidays, FollowTheMoonOnTheirOwnClock) {
    EXPECT_EQ(
        holidayDatesOf("KR", 2017),
        "01-01 01-27 01-28 01-29 01-30 03-01 05-03 05-05 05-09 06-06 08-15 10-02 10-03 10-04 10-05 10-06 10-09 12-25");
    // This new moon comes four minutes before midnight in Hong Kong, and after midnight in Korea.
    EXPECT_EQ(holidayNameOn("HK", 2027, 2, 6), "Lunar New Year");
    EXPECT_EQ(holidayNameOn("HK", 2027, 2, 5), "");
    EXPECT_EQ(holidayNameOn("KR", 2027, 2, 5), "");
    // The leap month of 2033 follows the eleventh.
    EXPECT_EQ(holidayNameOn("KR", 2033, 9, 8), "Chuseok");
    EXPECT_EQ(holidayNameOn("HK", 2034, 2, 19), "Lunar New Year");
}

TEST(Holidays, FollowTheSun) {
    EXPECT_EQ(holidayNameOn("JP", 2012, 9, 22), "Autumn equinox"); // Eleven minutes before midnight.
    EXPECT_EQ(holidayNameOn("JP", 2023, 3, 21), "Spring equinox");
    EXPECT_EQ(holidayNameOn("JP", 2015, 9, 22), "Bridge day");
    EXPECT_EQ(holidayNameOn("CL", 2024, 6, 20), "Indigenous Peoples' Day");
}

TEST(Holidays, KeepTheirNamesWhenMovedOrMadeUp) {
    EXPECT_EQ(holidayNameOn("JP", 2020, 5, 6), "Constitution Day");
    EXPECT_EQ(holidayNameOn("JP", 2020, 7, 24), holidayNameOn("JP", 2019, 10, 14));
    EXPECT_EQ(holidayNameOn("NZ", 2021, 12, 27), "Christmas Day");
    EXPECT_EQ(holidayNameOn("NZ", 2021, 12, 28), "Boxing Day");
    EXPECT_EQ(holidayNameOn("CO", 2024, 1, 6), "");
    EXPECT_EQ(holidayNameOn("CO", 2024, 1, 8), "Epiphany");
    EXPECT_EQ(holidayNameOn("CH-GL", 2023, 4, 13), holidayNameOn("CH-GL", 2024, 4, 4));
}

TEST(Holidays, HaveOneCodeForEachRegionOfAKnownCountry) {
    std::set<std::string> codes;
    for (const Choice& region : holidayRegions()) {
        EXPECT_TRUE(codes.insert(region.id).second) << region.id;
        EXPECT_THAT(countriesWithHolidayRegions(), Contains(region.id.substr(0, 2)));
        EXPECT_EQ(holidayNameOn(region.id, 2024, 12, 25), "Christmas Day") << region.id;
    }
}

TEST(Holidays, RefuseARegionOfAnotherCountry) {
    EXPECT_THAT(errorOf([] { publicHolidays("CH", "DE-BE"); }),
                AllOf(HasSubstr("“DE-BE” is not a region"), HasSubstr("Switzerland"), HasSubstr("“CH-AG”")));
    EXPECT_THAT(errorOf([] { publicHolidays("BE", "DE-BE"); }), HasSubstr("Leave the region empty"));
    EXPECT_THAT(errorOf([] { publicHolidays("", "DE-BE"); }), HasSubstr("needs its country"));
    EXPECT_EQ(publicHolidays("de", "de-be").size(), publicHolidays("DE", "DE-BE").size());
}

TEST(RegionalHolidays, ReachTheStudy) {
    SampleStudy sample = countedCity(50); // It ends with Lincoln's Birthday and, a week later, Presidents' Day.
    sample.study.set("calendar.country", "US");
    sample.study.set("calendar.region", "US-NY");
    const ScratchFolder folder;
    EXPECT_EQ(runIn(sample, folder.path()).score("xgboost", "test", "holidays", "n"), 2 * 8 * 6);
    sample.study.set("calendar.country", "CA");
    EXPECT_THAT(errorOf([&] { runIn(sample, folder.path()); }),
                HasSubstr("not a region of the chosen country (Canada)"));
}

} // namespace
} // namespace wayfold::test
