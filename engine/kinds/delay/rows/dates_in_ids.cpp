#include "engine/kinds/delay/rows/dates_in_ids.h"

#include "engine/table/time_parsing.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Its runs of six or eight digits, from the last to the first.
Strings dateLikeParts(const std::string& id) {
    Strings parts = wordsOf(id);
    if (parts.size() < 2)
        return {};
    std::erase_if(parts, [](const std::string& part) {
        return !isDigit(part.front()) || (part.size() != 6 && part.size() != 8);
    });
    std::ranges::reverse(parts);
    return parts;
}

double dayOfDigits(const std::string& digits, bool isYearFirst) {
    const std::size_t ofYear = digits.size() - 4;
    const auto number = [&](std::size_t first, std::size_t count) { return std::stoi(digits.substr(first, count)); };
    const int year = number(isYearFirst ? 0 : 4, ofYear);
    if (ofYear == 4 && (year < 1970 || year > 2100))
        return missing;
    return isYearFirst ? dateOf(year, number(ofYear, 2), number(ofYear + 2, 2))
                       : dateOf(year, number(2, 2), number(0, 2));
}

/// Infinite unless nearly all are days.
double spanOfDays(const Numbers& days) {
    const Numbers known = sorted(withoutMissing(days));
    return 50 * known.size() < 49 * days.size() ? infinity : known.back() - known.front();
}

} // namespace

Numbers datesInIds(const Column& column) {
    constexpr std::size_t mostParts = 3;
    constexpr double longestSpan = 10 * 365 * secondsPerDay;
    const Categories ids = column.isNumber() ? Categories() : column.categories();
    const auto isDate = [](const std::string& text) {
        return isDigit(text.front()) && parseMoment(text, Expecting::Date, DateOrder::DayFirst);
    };
    if (ids.levels.empty() || isDate(ids.levels.front()))
        return {};
    const auto parts = transformed(ids.levels, dateLikeParts);
    for (std::size_t place = 0; place < mostParts; ++place) {
        const auto daysIf = [&](bool isYearFirst) {
            return transformed(parts, [&](const Strings& own) {
                return place < own.size() ? dayOfDigits(own[place], isYearFirst) : missing;
            });
        };
        // Dates that are written day first would be spread over years.
        if (const Numbers days = daysIf(true); spanOfDays(days) <= std::min(longestSpan, spanOfDays(daysIf(false))))
            return transformed(ids.codes, [&](int code) { return code < 0 ? missing : days[code]; });
    }
    return {};
}

} // namespace wayfold
