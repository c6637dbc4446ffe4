#include "engine/table/time_parsing.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <array>
#include <chrono>

namespace wayfold {
namespace {

/// Reads digits, letters and punctuation from the front of a text.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    bool done() const { return rest_.empty(); }
    /// Takes one of the characters, and returns it; 0 when none is next.
    char take(std::string_view any) {
        if (rest_.empty() || any.find(rest_.front()) == std::string_view::npos)
            return 0;
        const char taken = rest_.front();
        rest_.remove_prefix(1);
        return taken;
    }
    void skip(std::string_view any) { run(any); }
    std::string_view digits() { return run("0123456789"); }
    std::string_view letters() { return run("abcdefghijklmnopqrstuvwxyzäé"); }

private:
    std::string_view run(std::string_view any) {
        const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(any));
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view rest_;
};

/// -1 for no digits or too many.
int wholeOf(std::string_view digits) {
    return digits.empty() || digits.size() > 8 ? -1 : static_cast<int>(*parseNumber(digits));
}

double scanDate(Scanner& text, DateOrder order) {
    if (Scanner weekday = text; weekday.letters().size() >= 2 && monthNamed(Scanner(text).letters()) == 0) {
        weekday.skip("., ");
        text = weekday;
    }
    std::array<std::string_view, 3> parts;
    int named = -1;
    bool dotted = false;
    for (int i = 0; i < 3; ++i) {
        dotted = dotted || Scanner(text).take(".") != 0;
        text.skip("-/., ");
        parts[i] = text.digits();
        if (i == 0 && parts[0].size() == 8)
            return dateOf(wholeOf(parts[0].substr(0, 4)), wholeOf(parts[0].substr(4, 2)), wholeOf(parts[0].substr(6)));
        if (parts[i].empty()) {
            parts[i] = text.letters();
            named = i;
        }
    }
    const auto at = [&](int i) { return i == named ? monthNamed(parts[i]) : wholeOf(parts[i]); };
    if (named == 2)
        return missing;
    if (named != 0 && parts[0].size() == 4)
        return dateOf(at(0), at(1), at(2));
    const double dayFirst = dateOf(at(2), at(1), at(0));
    const double monthFirst = dateOf(at(2), at(0), at(1));
    if (named >= 0)
        return named == 0 ? monthFirst : dayFirst;
    if (order != DateOrder::Detect)
        return order == DateOrder::DayFirst ? dayFirst : monthFirst;
    if (dotted || std::isnan(monthFirst) || dayFirst == monthFirst) // Nobody writes month.day.year.
        return dayFirst;
    return std::isnan(dayFirst) ? monthFirst : missing;
}

/// Hours, minutes and seconds; -1 for what is not valid. After a date they need no colons: 8, 0800 or 080000.
std::array<int, 3> scanClockDigits(Scanner& text, bool followsDate) {
    const std::string_view first = text.digits();
    if (text.take(":") != 0) {
        const int minutes = wholeOf(text.digits());
        return {wholeOf(first), minutes, text.take(":") != 0 ? wholeOf(text.digits()) : 0};
    }
    const bool isCompact = first.size() <= 2 || first.size() == 4 || first.size() == 6;
    if (!followsDate || first.empty() || !isCompact || Scanner(text).take(".,") != 0)
        return {-1, -1, -1};
    const auto pairAt = [&](std::size_t at) { return at < first.size() ? wholeOf(first.substr(at, 2)) : 0; };
    return {pairAt(0), pairAt(2), pairAt(4)};
}

/// Fills the clock and the offset; false unless they are all that is left.
bool scanClock(Scanner text, Moment& moment) {
    auto [hours, minutes, seconds] = scanClockDigits(text, !std::isnan(moment.date));
    // Times count whole seconds. A spreadsheet's sums leave 07:00 as 06:59:59.99999, which is the next second.
    const bool isNextSecond = text.take(".,") != 0 && text.digits().starts_with("99");
    text.skip(" ");
    if (const std::string_view word = text.letters(); word == "am" || word == "pm")
        hours = hours > 12 ? -1 : hours % 12 + (word == "pm" ? 12 : 0);
    else if (word == "z" || word == "utc")
        moment.offset = 0;
    else if (!word.empty())
        return false;
    if (const char sign = text.take("+-"); sign != 0) {
        const std::string_view first = text.digits();
        const std::string_view second =
            text.take(":") != 0 ? text.digits() : first.substr(std::min<std::size_t>(2, first.size()));
        moment.offset = (sign == '-' ? -1 : 1) * (wholeOf(first.substr(0, 2)) * secondsPerHour +
                                                  std::max(0, wholeOf(second)) * secondsPerMinute);
    }
    moment.clock = hours * secondsPerHour + minutes * secondsPerMinute + seconds + (isNextSecond ? 1 : 0);
    return text.done() && hours >= 0 && hours < 72 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds <= 60;
}

Moment momentAt(double local, double offset) {
    const double date = std::floor(local / secondsPerDay) * secondsPerDay;
    return {date, local - date, offset};
}

/// A date from 1970 to 2099, with the hour and perhaps minutes and seconds run on. As Unix seconds, the ten digits
/// would lie in 2032 or later.
bool isCompactTime(double number) {
    return (number >= 1.97e9 && number < 2.1e9) || (number >= 1.97e11 && number < 2.1e11) ||
           (number >= 1.97e13 && number < 2.1e13);
}

std::optional<Moment> fromNumber(double number, Expecting expecting) {
    const bool whole = number == std::trunc(number);
    if (whole && isCompactTime(number)) {
        const std::optional<Moment> moment = parseMoment(exactNumber(number).insert(8, " "), expecting);
        return moment && moment->clock <= secondsPerDay ? moment : std::nullopt;
    }
    if (number >= 1e9 && number < 1e10)
        return momentAt(number, 0);
    if (number >= 1e12 && number < 1e13) // Phones count milliseconds.
        return momentAt(std::floor(number / 1000), 0);
    if (number >= 1e4 && number < 1e5) { // Spreadsheets count days from 30 December 1899.
        const Moment moment = momentAt(std::round((number - 25569) * secondsPerDay), missing);
        return whole && expecting == Expecting::Date ? Moment{moment.date} : moment;
    }
    if (expecting == Expecting::Date || number < 0)
        return std::nullopt;
    if (!whole && number < 1)
        return Moment{.clock = std::round(number * secondsPerDay)};
    if (whole && number < 4800 && std::fmod(number, 100) < 60)
        return Moment{.clock = std::floor(number / 100) * secondsPerHour + std::fmod(number, 100) * secondsPerMinute};
    return std::nullopt;
}

std::string twoDigits(int value) {
    return (value < 10 ? "0" : "") + std::to_string(value);
}

DateOrder orderOf(const Table& table, const std::string& name, const Categories& cells, Expecting expecting) {
    const auto place = [&](int level) {
        const auto row = std::find(cells.codes.begin(), cells.codes.end(), level) - cells.codes.begin();
        return tr("“%1” (%2)").arg(cells.levels[level], table.where(static_cast<int>(row)));
    };
    int onlyDayFirst = -1;
    int onlyMonthFirst = -1;
    int either = -1;
    for (int level = static_cast<int>(cells.levels.size()) - 1; level >= 0; --level) {
        const std::string& text = cells.levels[level];
        const bool dayFirst = parseMoment(text, expecting, DateOrder::DayFirst).has_value();
        const bool monthFirst = parseMoment(text, expecting, DateOrder::MonthFirst).has_value();
        if (dayFirst && !monthFirst)
            onlyDayFirst = level;
        else if (monthFirst && !dayFirst)
            onlyMonthFirst = level;
        else if (dayFirst && !parseMoment(text, expecting))
            either = level;
    }
    if (onlyDayFirst >= 0 && onlyMonthFirst >= 0)
        throw InputError(tr("Column “%1” mixes the order of day and month, as in %2 and %3. Correct the files.")
                             .arg(name, place(onlyDayFirst), place(onlyMonthFirst)));
    if (either >= 0 && onlyDayFirst < 0 && onlyMonthFirst < 0)
        throw InputError(tr("In column “%1”, %2 could start with the day or with the month. Set the date order "
                            "(data.date_order) to “day_first” or “month_first”.")
                             .arg(name, place(either)),
                         "data.date_order");
    return onlyMonthFirst >= 0 ? DateOrder::MonthFirst : DateOrder::DayFirst;
}

} // namespace

int monthNamed(std::string_view word) {
    constexpr std::array<std::string_view, 12> starts = {
        "jan",     "feb", "mar mrt maa mär mrz", "apr", "may mei mai maj", "jun", "jul", "aug", "sep",
        "oct okt", "nov", "dec dez des"};
    if (word.size() < 3)
        return 0;
    for (int month = 0; month < 12; ++month)
        if (starts[month].find(word.substr(0, 3)) != std::string_view::npos)
            return month + 1;
    return 0;
}

double dateOf(int year, int month, int day) {
    if (year < 0 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return missing;
    const auto date = std::chrono::year(year < 70 ? year + 2000 : year < 100 ? year + 1900 : year) / month / day;
    return date.ok() ? static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * secondsPerDay
                     : missing;
}

std::optional<Moment> parseMoment(std::string_view text, Expecting expecting, DateOrder order) {
    if (const std::optional<double> number = parseNumber(text); number && (*number < 1e7 || *number >= 1e8))
        return fromNumber(*number, expecting);
    std::string lower(trimmed(text));
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c + ('a' - 'A')) : c;
    Scanner scanner(lower);
    if (Moment moment; scanClock(scanner, moment))
        return moment;
    Moment moment{scanDate(scanner, order)};
    scanner.skip("t, _-");
    if (std::isnan(moment.date) || !(scanner.done() || scanClock(scanner, moment)))
        return std::nullopt;
    return moment;
}

TimeColumn::TimeColumn(const Table& table, const std::string& name, Expecting expecting, const TimeReading& reading,
                       Health& health) {
    if (name.empty())
        return;
    Categories cells = table.column(name).categories();
    const DateOrder order = reading.order == DateOrder::Detect ? orderOf(table, name, cells, expecting) : reading.order;
    for (const std::string& text : cells.levels) {
        Moment& moment = moments_.emplace_back(parseMoment(text, expecting, order).value_or(Moment()));
        if (const double instant = moment.local() - moment.offset; reading.zone.isKnown() && !std::isnan(instant))
            moment = momentAt(instant + reading.zone.offsetAt(instant), reading.zone.offsetAt(instant));
    }
    codes_ = std::move(cells.codes);
    const Rows unreadable =
        rowsWhere(std::ssize(codes_), [&](int row) { return codes_[row] >= 0 && (*this)[row].isMissing(); });
    if (unreadable.empty())
        return;
    const std::string& example = cells.levels[codes_[unreadable.front()]];
    if (std::ssize(unreadable) >
        std::max<std::ptrdiff_t>(1, std::count_if(codes_.begin(), codes_.end(), [](int c) { return c >= 0; }) / 20))
        throw InputError(tr("%1: column “%2” holds “%3” where a date or a time is needed, such as 2024-12-31 or 23:59.")
                             .arg(table.where(unreadable.front()), name, example));
    health.push_back(
        issueAbout(table, unreadable, Severity::Warning,
                   tr("Cells of “%1” that are no date or time, such as “%2”, count as missing").arg(name, example)));
}

CivilTime civilTime(double seconds) {
    using namespace std::chrono;
    const double day = std::floor(seconds / secondsPerDay);
    const sys_days date{days(static_cast<int>(day))};
    const year_month_day parts(date);
    const int minute = static_cast<int>((seconds - day * secondsPerDay) / secondsPerMinute);
    return {static_cast<int>(parts.year()),
            static_cast<int>(static_cast<unsigned>(parts.month())),
            static_cast<int>(static_cast<unsigned>(parts.day())),
            static_cast<int>(weekday(date).iso_encoding()) - 1,
            minute / 60,
            minute % 60};
}

std::string isoDate(double seconds) {
    const CivilTime time = civilTime(seconds);
    return std::to_string(time.year) + "-" + twoDigits(time.month) + "-" + twoDigits(time.day);
}

std::string isoSecond(double seconds) {
    return isoMinute(seconds) + ":" + twoDigits(static_cast<int>(seconds - 60 * std::floor(seconds / 60)));
}

std::string isoMinute(double seconds) {
    const CivilTime time = civilTime(seconds);
    return isoDate(seconds) + " " + twoDigits(time.hour) + ":" + twoDigits(time.minute);
}

} // namespace wayfold
