#include "engine/sources/statistics_times.h"

#include "engine/sources/stored_values.h"

#include <cmath>

namespace wayfold {
namespace {

enum class Counting : std::uint8_t { Nothing, Days, SecondsOfDate, Seconds, Milliseconds, Clock, Months, Quarters };

Counting stataCounting(std::string format) {
    std::erase(format, '-');
    if (format.starts_with("%td") || format.starts_with("%d"))
        return Counting::Days;
    if (format.starts_with("%tc") || format.starts_with("%tC"))
        return Counting::Milliseconds;
    return format.starts_with("%tm")   ? Counting::Months
           : format.starts_with("%tq") ? Counting::Quarters
                                       : Counting::Nothing;
}

/// SPSS and SAS name a format, and then give its width.
Counting countingByName(StatisticsPackage package, const std::string& format) {
    const std::string name = format.substr(0, format.find_last_not_of("0123456789.") + 1);
    const auto isAmong = [&](const Strings& names) { return findName(names, name) >= 0; };
    if (isAmong({"DATETIME", "YMDHMS", "E8601DT", "B8601DT", "IS8601DT", "DATEAMPM"}))
        return Counting::Seconds;
    if (isAmong({"TIME", "HHMM", "TOD", "E8601TM"}))
        return Counting::Clock;
    const bool isDate = isAmong({"DATE", "ADATE", "EDATE", "SDATE", "JDATE", "MOYR", "QYR", "MONYY", "YYMON", "E8601DA",
                                 "B8601DA", "IS8601DA", "WEEKDATE", "WORDDATE"}) ||
                        name.starts_with("YYMM") || name.starts_with("DDMMYY") || name.starts_with("MMDDYY");
    return !isDate ? Counting::Nothing : package == StatisticsPackage::Spss ? Counting::SecondsOfDate : Counting::Days;
}

std::string spelledTime(double value, Counting counting, StatisticsPackage package, TimeSpeller& speller) {
    // SPSS counts from 14 October 1582, and the others from 1960.
    const std::int64_t daysTo1970 = package == StatisticsPackage::Spss ? 141'428 : 3'653;
    const auto whole = [](double number) { return static_cast<std::int64_t>(std::floor(number)); };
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
    return std::string(counting == Counting::Clock ? speller.clock(seconds, nanoseconds)
                                                   : speller.moment(seconds - 86'400 * daysTo1970, nanoseconds, false));
}

} // namespace

Column withTimesSpelled(const Column& column, StatisticsPackage package, const std::string& format) {
    const Counting counting = !column.isNumber()                    ? Counting::Nothing
                              : package == StatisticsPackage::Stata ? stataCounting(format)
                                                                    : countingByName(package, format);
    if (counting == Counting::Nothing)
        return column;
    TimeSpeller speller;
    CategoryBuilder cells;
    for (const double value : column.numbers())
        cells.add(std::abs(value) < 1e15 ? spelledTime(value, counting, package, speller) : "");
    return Column::ofCategories(column.name(), cells.finish());
}

} // namespace wayfold
