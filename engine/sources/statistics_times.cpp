#include "engine/sources/statistics_times.h"

#include "engine/sources/stored_values.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

enum class Counting : std::uint8_t {
    Nothing,
    Days,
    SecondsOfDate,
    Seconds,
    Milliseconds,
    Clock,
    Weeks,
    Months,
    Quarters
};

Counting stataCounting(std::string format) {
    std::erase(format, '-');
    if (format.starts_with("%td") || format.starts_with("%d"))
        return Counting::Days;
    if (format.starts_with("%tc") || format.starts_with("%tC")) {
        const bool showsOnlyClock = format.size() > 3 && format.find_first_of("CcYyJjNnDdWw", 3) == std::string::npos;
        return showsOnlyClock ? Counting::Clock : Counting::Milliseconds;
    }
    return format.starts_with("%tw")   ? Counting::Weeks
           : format.starts_with("%tm") ? Counting::Months
           : format.starts_with("%tq") ? Counting::Quarters
                                       : Counting::Nothing;
}

/// SPSS and SAS name a format, and then give its width.
std::string nameOfFormat(const std::string& format) {
    return folded(format.substr(0, format.find_last_not_of("0123456789.") + 1));
}

Counting spssCounting(const std::string& name) {
    if (findName({"datetime", "ymdhms"}, name) >= 0)
        return Counting::Seconds;
    if (findName({"time", "dtime"}, name) >= 0)
        return Counting::Clock;
    const bool isDate = findName({"date", "adate", "edate", "sdate", "jdate", "moyr", "qyr", "wkyr"}, name) >= 0;
    return isDate ? Counting::SecondsOfDate : Counting::Nothing;
}

/// A family of formats has a common start, and letters after it for the separator or the language.
Counting sasCounting(const std::string& name) {
    const auto isAmong = [&](const Strings& names) { return findName(names, name) >= 0; };
    const auto isOfFamily = [&](const Strings& starts) {
        return std::ranges::any_of(starts, [&](const std::string& start) { return name.starts_with(start); });
    };
    if (isOfFamily({"e8601", "b8601", "is8601"})) {
        const std::string kind = name.substr(name.size() - 2);
        if (kind == "da")
            return Counting::Days;
        return kind.front() == 't' || kind == "lz" ? Counting::Clock : Counting::Seconds;
    }
    if (isOfFamily({"nldatm"}) ||
        isAmong({"datetime", "dateampm", "mdyampm", "eurdfdt", "dtdate", "dtmonyy", "dtwkdatx", "dtyear", "dtyyqc"}))
        return Counting::Seconds;
    if (isAmong({"time", "timeampm", "hhmm", "hour", "tod", "nltime", "nltimap"}))
        return Counting::Clock;
    const bool isDate = isOfFamily({"nldate", "eurdf", "yymm", "ddmmyy", "mmddyy", "mmyy", "yyq", "yyweek"}) ||
                        isAmong({"date",  "day",   "downame",  "julday",   "julian",   "minguo",   "monname", "month",
                                 "monyy", "nengo", "qtr",      "qtrr",     "weekdate", "weekdatx", "weekday", "weeku",
                                 "weekv", "weekw", "worddate", "worddatx", "year",     "yymon"});
    return isDate ? Counting::Days : Counting::Nothing;
}

Counting countingOf(StatisticsPackage package, const std::string& format) {
    if (package == StatisticsPackage::Stata)
        return stataCounting(format);
    return package == StatisticsPackage::Spss ? spssCounting(nameOfFormat(format)) : sasCounting(nameOfFormat(format));
}

std::string spelledTime(double value, Counting counting, StatisticsPackage package, TimeSpeller& speller) {
    // SPSS counts from 14 October 1582, and the others from 1960.
    const std::int64_t daysTo1970 = package == StatisticsPackage::Spss ? 141'428 : 3'653;
    const auto whole = [](double number) { return static_cast<std::int64_t>(std::floor(number)); };
    if (counting == Counting::Weeks) { // Stata's year has 52 weeks, from 1 January on.
        const std::int64_t years = whole(value / 52);
        const double newYear = std::abs(years) < 1000 ? dateOf(1960 + static_cast<int>(years), 1, 1) : missing;
        return std::isnan(newYear)
                   ? ""
                   : std::string(speller.date(whole(newYear / 86'400) + 7 * (whole(value) - 52 * years)));
    }
    if (counting == Counting::Months || counting == Counting::Quarters) {
        const int inYear = counting == Counting::Months ? 12 : 4;
        const std::int64_t years = whole(value / inYear);
        const std::int64_t part = whole(value) - inYear * years + 1;
        return std::to_string(1960 + years) + (inYear == 4 ? "-Q" : part < 10 ? "-0" : "-") + std::to_string(part);
    }
    if (counting == Counting::Days || counting == Counting::SecondsOfDate)
        return std::string(speller.date(whole(counting == Counting::Days ? value : value / 86'400) - daysTo1970));
    const double milliseconds = std::round(counting == Counting::Milliseconds ? value : 1000 * value);
    const std::int64_t seconds = whole(milliseconds / 1000);
    const int nanoseconds = 1'000'000 * static_cast<int>((whole(milliseconds) % 1000 + 1000) % 1000);
    return std::string(speller.moment(seconds - 86'400 * daysTo1970, nanoseconds, false));
}

Column spelledTimes(const Column& column, Counting counting, StatisticsPackage package) {
    TimeSpeller speller;
    CategoryBuilder cells;
    for (const double value : column.numbers())
        cells.add(std::abs(value) < 1e15 ? spelledTime(value, counting, package, speller) : "");
    return Column::ofCategories(column.name(), cells.finish());
}

/// A format that shows only the clock may stand on times of day, on whole moments, or on spans of time.
Column shownAsClock(const Column& column, StatisticsPackage package) {
    const double ticksPerSecond = package == StatisticsPackage::Stata ? 1000 : 1;
    const Column seconds = Column::ofNumbers(
        column.name(), transformed(column.numbers(), [&](double ticks) { return ticks / ticksPerSecond; }));
    if (fitsOnClock(seconds))
        return asClockTimes(seconds);
    constexpr double year = 365 * 86'400;
    const bool holdsMoments =
        std::ranges::any_of(seconds.numbers(), [](double value) { return std::abs(value) > year; });
    return holdsMoments ? spelledTimes(seconds, Counting::Seconds, package) : seconds;
}

} // namespace

Column withTimesSpelled(const Column& column, StatisticsPackage package, const std::string& format) {
    const Counting counting = column.isNumber() ? countingOf(package, format) : Counting::Nothing;
    if (counting == Counting::Nothing)
        return column;
    return counting == Counting::Clock ? shownAsClock(column, package) : spelledTimes(column, counting, package);
}

} // namespace wayfold
