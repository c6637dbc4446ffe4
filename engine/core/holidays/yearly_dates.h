#pragma once

#include <chrono>
#include <functional>
#include <vector>

namespace wayfold::calendars {

using std::chrono::Friday, std::chrono::Saturday, std::chrono::Sunday;
using std::chrono::Monday, std::chrono::Tuesday, std::chrono::Wednesday, std::chrono::Thursday;
using Weekday = std::chrono::weekday;

/// Days count from 1970.
Weekday weekdayOf(int day);

/// The days on which something falls, year by year.
struct YearlyDates {
    std::function<std::vector<int>(int year)> in;

    YearlyDates operator+(int days) const;
    YearlyDates operator-(int days) const { return *this + -days; }
    /// So many days in a row.
    YearlyDates lasting(int days) const;
    /// Only where they fall on one of these.
    YearlyDates onlyOn(const std::vector<Weekday>& weekdays) const;
    /// So many days later where they fall on one of `others`.
    YearlyDates unlessOn(const YearlyDates& others, int daysLater) const;
};

YearlyDates on(int month, int day);
/// The first such weekday on or after that date.
YearlyDates firstFrom(Weekday weekday, int month, int day);
YearlyDates nth(int count, Weekday weekday, int month);
YearlyDates lastOf(Weekday weekday, int month);
/// Dates that follow no rule, written as 2024'12'31.
YearlyDates listed(const std::vector<int>& dates);

YearlyDates easter();
YearlyDates orthodoxEaster();

/// A date of the Chinese calendar, on a clock that is `utcOffset` hours ahead of UTC.
YearlyDates lunar(int month, int day, int utcOffset);
/// The day on which the sun reaches a longitude: 0 at the March equinox, and 90 at the June solstice.
YearlyDates solar(int longitude, int utcOffset);

} // namespace wayfold::calendars
