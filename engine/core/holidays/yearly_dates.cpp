#include "engine/core/holidays/yearly_dates.h"

#include "engine/core/holidays/lunar_calendar.h"
#include "engine/core/holidays/sky.h"

#include <algorithm>
#include <cmath>

namespace wayfold::calendars {
namespace {

namespace chrono = std::chrono;

int dayNumberOf(chrono::sys_days day) {
    return static_cast<int>(day.time_since_epoch().count());
}

int dayNumberOf(int year, int month, int day) {
    return dayNumberOf(chrono::year(year) / month / day);
}

int onOrAfter(int day, Weekday weekday) {
    return day + static_cast<int>((weekday - weekdayOf(day)).count());
}

YearlyDates onceAYear(std::function<int(int)> dayIn) {
    return {[dayIn = std::move(dayIn)](int year) { return std::vector{dayIn(year)}; }};
}

} // namespace

Weekday weekdayOf(int day) {
    return {chrono::sys_days(chrono::days(day))};
}

YearlyDates YearlyDates::operator+(int days) const {
    return {[original = in, days](int year) {
        std::vector<int> dates = original(year);
        for (int& date : dates)
            date += days;
        return dates;
    }};
}

YearlyDates YearlyDates::lasting(int days) const {
    return {[firsts = in, days](int year) {
        std::vector<int> dates;
        for (const int first : firsts(year))
            for (int date = first; date < first + days; ++date)
                dates.push_back(date);
        return dates;
    }};
}

YearlyDates YearlyDates::onlyOn(const std::vector<Weekday>& weekdays) const {
    return {[all = in, weekdays](int year) {
        std::vector<int> dates = all(year);
        std::erase_if(dates, [&](int date) { return std::ranges::count(weekdays, weekdayOf(date)) == 0; });
        return dates;
    }};
}

YearlyDates YearlyDates::unlessOn(const YearlyDates& others, int daysLater) const {
    return {[usual = in, others, daysLater](int year) {
        const std::vector<int> avoided = others.in(year);
        std::vector<int> dates = usual(year);
        for (int& date : dates)
            if (std::ranges::count(avoided, date) > 0)
                date += daysLater;
        return dates;
    }};
}

YearlyDates on(int month, int day) {
    return onceAYear([=](int year) { return dayNumberOf(year, month, day); });
}

YearlyDates firstFrom(Weekday weekday, int month, int day) {
    return onceAYear([=](int year) { return onOrAfter(dayNumberOf(year, month, day), weekday); });
}

YearlyDates nth(int count, Weekday weekday, int month) {
    return firstFrom(weekday, month, 7 * count - 6);
}

YearlyDates lastOf(Weekday weekday, int month) {
    return onceAYear([=](int year) { return dayNumberOf(chrono::year(year) / month / weekday[chrono::last]); });
}

YearlyDates listed(const std::vector<int>& dates) {
    return {[dates](int year) {
        std::vector<int> days;
        for (const int date : dates)
            if (date / 10'000 == year)
                days.push_back(dayNumberOf(year, date / 100 % 100, date % 100));
        return days;
    }};
}

/// The Sunday after the first full moon of spring, by the Gregorian rule.
YearlyDates easter() {
    return onceAYear([](int year) {
        const int golden = year % 19;
        const int century = year / 100;
        int moon = (century - century / 4 - (8 * century + 13) / 25 + 19 * golden + 15) % 30; // Days after 21 March.
        if (moon == 29 || (moon == 28 && golden > 10))
            --moon;
        return onOrAfter(dayNumberOf(year, 3, 21) + moon + 1, Sunday);
    });
}

/// The same by the Julian rule and calendar.
YearlyDates orthodoxEaster() {
    return onceAYear([](int year) {
        const int moon = (19 * (year % 19) + 15) % 30;
        const int julianLag = year / 100 - year / 400 - 2;
        return onOrAfter(dayNumberOf(year, 3, 21) + julianLag + moon + 1, Sunday);
    });
}

YearlyDates lunar(int month, int day, int utcOffset) {
    return onceAYear([=](int year) { return startOfLunarMonth(year, month, utcOffset) + day - 1; });
}

YearlyDates solar(int longitude, int utcOffset) {
    return onceAYear([=](int year) {
        const double moment = whenSunReaches(longitude, dayNumberOf(year, 3, 20) + longitude);
        return static_cast<int>(std::floor(moment + utcOffset / 24.0));
    });
}

} // namespace wayfold::calendars
