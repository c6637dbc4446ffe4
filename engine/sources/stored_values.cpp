#include "engine/sources/stored_values.h"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

namespace wayfold {
namespace {

/// These return the end of what they wrote.
char* putDigits(char* at, std::int64_t number, int digits) {
    for (int place = digits - 1; place >= 0; --place, number /= 10)
        at[place] = static_cast<char>('0' + number % 10);
    return at + digits;
}

char* putClock(char* at, std::int64_t seconds, int nanoseconds) {
    at = putDigits(at, seconds / 3600, 2);
    *at = ':';
    at = putDigits(at + 1, seconds / 60 % 60, 2);
    *at = ':';
    at = putDigits(at + 1, seconds % 60, 2);
    if (nanoseconds == 0)
        return at;
    *at = '.';
    at = putDigits(at + 1, nanoseconds, 9);
    while (at[-1] == '0')
        --at;
    return at;
}

} // namespace

double widened(float value) {
    if (!std::isfinite(value) || (value == std::trunc(value) && std::abs(value) < 1e15F))
        return value;
    std::array<char, 32> text{};
    const char* end = std::to_chars(text.begin(), text.end(), value).ptr;
    double wide = value;
    std::from_chars(text.data(), end, wide);
    return wide;
}

bool fitsOnClock(const Column& seconds) {
    const auto isOff = [](double value) { return value < 0 || value >= 3 * 86'400; };
    return seconds.isNumber() && std::ranges::none_of(seconds.numbers(), isOff);
}

Column asClockTimes(const Column& seconds) {
    TimeSpeller speller;
    CategoryBuilder cells;
    for (const double value : seconds.numbers()) {
        const std::int64_t milliseconds = std::isnan(value) ? 0 : std::llround(1000 * value);
        const int nanoseconds = 1'000'000 * static_cast<int>(milliseconds % 1000);
        cells.add(std::isnan(value) ? "" : speller.clock(milliseconds / 1000, nanoseconds));
    }
    return Column::ofCategories(seconds.name(), cells.finish());
}

std::string_view TimeSpeller::date(std::int64_t days) {
    constexpr std::int64_t firstDay = -719'162;
    constexpr std::int64_t lastDay = 2'932'896;
    if (days < firstDay || days > lastDay)
        return {};
    const std::chrono::year_month_day day{std::chrono::sys_days(std::chrono::days(days))};
    char* end = putDigits(text_.data(), static_cast<int>(day.year()), 4);
    *end = '-';
    end = putDigits(end + 1, static_cast<unsigned>(day.month()), 2);
    *end = '-';
    return {text_.data(), putDigits(end + 1, static_cast<unsigned>(day.day()), 2)};
}

std::string_view TimeSpeller::moment(std::int64_t seconds, int nanoseconds, bool isUtc) {
    constexpr std::int64_t day = 86'400;
    const std::int64_t ofDay = (seconds % day + day) % day;
    const std::size_t length = date(seconds / day - (seconds % day < 0 ? 1 : 0)).size();
    if (length == 0)
        return {};
    text_[length] = ' ';
    char* end = putClock(text_.data() + length + 1, ofDay, nanoseconds);
    *end = 'Z';
    return {text_.data(), end + (isUtc ? 1 : 0)};
}

std::string_view TimeSpeller::onClock(std::int64_t seconds, int nanoseconds, double offset) {
    const std::int64_t minutes = std::llround(offset / 60);
    if (minutes == 0 || date(seconds / 86'400).empty())
        return moment(seconds, nanoseconds, true);
    const std::size_t length = moment(seconds + 60 * minutes, nanoseconds, false).size();
    if (length == 0)
        return {};
    text_[length] = minutes < 0 ? '-' : '+';
    char* end = putDigits(text_.data() + length + 1, std::abs(minutes) / 60, 2);
    *end = ':';
    return {text_.data(), putDigits(end + 1, std::abs(minutes) % 60, 2)};
}

std::string_view TimeSpeller::clock(std::int64_t seconds, int nanoseconds) {
    if (seconds < 0 || seconds >= 360'000)
        return {};
    return {text_.data(), putClock(text_.data(), seconds, nanoseconds)};
}

} // namespace wayfold
