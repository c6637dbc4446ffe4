#include "engine/core/holidays.h"

#include "engine/core/dates.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <map>

namespace wayfold {
namespace {

namespace chrono = std::chrono;

int dayNumberOf(chrono::sys_days day) {
    return static_cast<int>(day.time_since_epoch().count());
}

chrono::weekday weekdayOf(int day) {
    return {chrono::sys_days(chrono::days(day))};
}

/// Collects the holidays of one year. Days count from 1970.
struct HolidayYear {
    int number;
    std::vector<SpecialDay>& days;

    int date(unsigned month, unsigned day) const {
        return dayNumberOf(chrono::year(number) / chrono::month(month) / chrono::day(day));
    }
    int nth(unsigned count, chrono::weekday weekday, unsigned month) const {
        return dayNumberOf(chrono::year(number) / chrono::month(month) / weekday[count]);
    }
    int lastMonday(unsigned month) const {
        return dayNumberOf(chrono::year(number) / chrono::month(month) / chrono::Monday[chrono::last]);
    }

    /// The Sunday after the first full moon of spring, by the Gregorian rule.
    int easter() const {
        const int golden = number % 19;
        const int century = number / 100;
        int moon = (century - century / 4 - (8 * century + 13) / 25 + 19 * golden + 15) % 30; // Days after 21 March.
        if (moon == 29 || (moon == 28 && golden > 10))
            --moon;
        const int fullMoon = date(3, 21) + moon;
        return fullMoon + 7 - static_cast<int>(weekdayOf(fullMoon).c_encoding());
    }

    void add(int day, const std::string& name) { days.push_back({day, name}); }

    /// On a Saturday the Friday is off too, and on a Sunday the Monday.
    void addWithNearestWeekday(int day, const std::string& name) {
        add(day, name);
        if (weekdayOf(day) == chrono::Saturday)
            add(day - 1, name);
        if (weekdayOf(day) == chrono::Sunday)
            add(day + 1, name);
    }

    static bool isWeekend(int day) { return weekdayOf(day).iso_encoding() >= 6; }
};

void addMovableFeasts(HolidayYear& year, bool withGoodFriday) {
    if (withGoodFriday)
        year.add(year.easter() - 2, tr("Good Friday"));
    year.add(year.easter() + 1, tr("Easter Monday"));
    year.add(year.easter() + 39, tr("Ascension Day"));
    year.add(year.easter() + 50, tr("Whit Monday"));
}

void addYearEnds(HolidayYear& year, bool withBoxingDay) {
    year.add(year.date(1, 1), tr("New Year's Day"));
    year.add(year.date(12, 25), tr("Christmas Day"));
    if (withBoxingDay)
        year.add(year.date(12, 26), tr("Boxing Day"));
}

void addSharedByFranceAndBelgium(HolidayYear& year) {
    addYearEnds(year, false);
    addMovableFeasts(year, false);
    year.add(year.date(5, 1), tr("Labour Day"));
    year.add(year.date(8, 15), tr("Assumption Day"));
    year.add(year.date(11, 1), tr("All Saints' Day"));
    year.add(year.date(11, 11), tr("Armistice Day"));
}

void addBelgian(HolidayYear& year) {
    addSharedByFranceAndBelgium(year);
    year.add(year.date(7, 21), tr("National Day"));
}

void addFrench(HolidayYear& year) {
    addSharedByFranceAndBelgium(year);
    if (year.number >= 1982)
        year.add(year.date(5, 8), tr("Victory Day"));
    year.add(year.date(7, 14), tr("National Day"));
}

void addGerman(HolidayYear& year) {
    addYearEnds(year, true);
    addMovableFeasts(year, true);
    year.add(year.date(5, 1), tr("Labour Day"));
    year.add(year.number >= 1990 ? year.date(10, 3) : year.date(6, 17), tr("National Day"));
    if (year.number == 2017)
        year.add(year.date(10, 31), tr("Special holiday"));
}

void addDutch(HolidayYear& year) {
    addYearEnds(year, true);
    addMovableFeasts(year, true);
    const int birthday = year.date(4, year.number >= 2014 ? 27 : 30);
    year.add(weekdayOf(birthday) == chrono::Sunday ? birthday - 1 : birthday, tr("King's Day"));
    if (year.number >= 1990 || year.number % 5 == 0)
        year.add(year.date(5, 5), tr("Liberation Day"));
}

/// Those of most cantons.
void addSwiss(HolidayYear& year) {
    addYearEnds(year, true);
    addMovableFeasts(year, true);
    year.add(year.date(8, 1), tr("National Day"));
}

void addBritish(HolidayYear& year) {
    addYearEnds(year, true);
    if (HolidayYear::isWeekend(year.date(1, 1)))
        year.add(year.nth(1, chrono::Monday, 1), tr("New Year's Day"));
    for (const unsigned day : {25U, 26U})
        if (HolidayYear::isWeekend(year.date(12, day)))
            year.add(year.date(12, day + 2), tr("Boxing Day"));
    year.add(year.easter() - 2, tr("Good Friday"));
    year.add(year.easter() + 1, tr("Easter Monday"));

    const std::string bankHoliday = tr("Bank holiday");
    const bool marksVictory = year.number == 1995 || year.number == 2020;
    if (year.number >= 1978)
        year.add(marksVictory ? year.date(5, 8) : year.nth(1, chrono::Monday, 5), bankHoliday);
    const std::map<int, unsigned> movedToJune = {{2002, 4}, {2012, 4}, {2022, 2}};
    year.add(movedToJune.contains(year.number) ? year.date(6, movedToJune.at(year.number)) : year.lastMonday(5),
             bankHoliday);
    year.add(year.lastMonday(8), bankHoliday);

    constexpr std::array<std::array<int, 3>, 9> royalDays = {{{1977, 6, 7},
                                                              {1981, 7, 29},
                                                              {1999, 12, 31},
                                                              {2002, 6, 3},
                                                              {2011, 4, 29},
                                                              {2012, 6, 5},
                                                              {2022, 6, 3},
                                                              {2022, 9, 19},
                                                              {2023, 5, 8}}};
    for (const auto& [number, month, day] : royalDays)
        if (number == year.number)
            year.add(year.date(month, day), tr("Special holiday"));
}

/// The federal ones.
void addAmerican(HolidayYear& year) {
    year.addWithNearestWeekday(year.date(1, 1), tr("New Year's Day"));
    if (year.number >= 1986)
        year.add(year.nth(3, chrono::Monday, 1), tr("Martin Luther King Day"));
    year.add(year.nth(3, chrono::Monday, 2), tr("Presidents' Day"));
    year.add(year.lastMonday(5), tr("Memorial Day"));
    if (year.number >= 2021)
        year.addWithNearestWeekday(year.date(6, 19), tr("Juneteenth"));
    year.addWithNearestWeekday(year.date(7, 4), tr("Independence Day"));
    year.add(year.nth(1, chrono::Monday, 9), tr("Labour Day"));
    year.add(year.nth(2, chrono::Monday, 10), tr("Columbus Day"));
    year.addWithNearestWeekday(year.date(11, 11), tr("Veterans Day"));
    year.add(year.nth(4, chrono::Thursday, 11), tr("Thanksgiving"));
    year.addWithNearestWeekday(year.date(12, 25), tr("Christmas Day"));
}

} // namespace

SpecialDays::SpecialDays(std::vector<SpecialDay> days) : days_(std::move(days)) {
    std::stable_sort(days_.begin(), days_.end(), [](const auto& a, const auto& b) { return a.day < b.day; });
    const auto isSameDay = [](const SpecialDay& a, const SpecialDay& b) { return a.day == b.day; };
    days_.erase(std::unique(days_.begin(), days_.end(), isSameDay), days_.end());
}

const SpecialDay* SpecialDays::on(double time) const {
    const double day = std::floor(time / secondsPerDay);
    const auto found =
        std::partition_point(days_.begin(), days_.end(), [day](const SpecialDay& one) { return one.day < day; });
    return found != days_.end() && found->day == day ? &*found : nullptr;
}

std::vector<Choice> holidayCountries() {
    return {{"BE", tr("Belgium")},         {"FR", tr("France")},      {"DE", tr("Germany")},
            {"NL", tr("The Netherlands")}, {"CH", tr("Switzerland")}, {"GB", tr("England and Wales")},
            {"US", tr("United States")}};
}

std::vector<SpecialDay> publicHolidays(std::string_view country) {
    const std::map<std::string, void (*)(HolidayYear&), std::less<>> rules = {
        {"be", addBelgian}, {"fr", addFrench},  {"de", addGerman},  {"nl", addDutch},
        {"ch", addSwiss},   {"gb", addBritish}, {"us", addAmerican}};
    std::vector<SpecialDay> days;
    const auto rule = rules.find(folded(country));
    for (int number = 1970; number <= 2100 && rule != rules.end(); ++number) {
        HolidayYear year{number, days};
        rule->second(year);
    }
    return days;
}

} // namespace wayfold
