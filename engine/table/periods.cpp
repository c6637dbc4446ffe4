#include "engine/table/periods.h"

#include "engine/table/number_parsing.h"

#include <algorithm>
#include <array>
#include <utility>

namespace wayfold {
namespace {

using Periods = std::vector<CalendarPeriod>;

/// Parts in a year.
constexpr int halves = 2;
constexpr int quarters = 4;
constexpr int months = 12;
constexpr int weeks = 53;

/// What a label leaves open.
struct PeriodReading {
    DateOrder order = DateOrder::DayFirst;
    /// 21/04 is April 2021.
    bool shortYearFirst = false;
    /// What the 4 of 2021-4 counts.
    int parts = months;
};

/// The numbers of a label, and what its words say about them.
struct PeriodWords {
    Strings numbers;
    /// 0 when no word says how the year is divided.
    int parts = 0;
    /// Where a word such as April or III gives the part.
    int named = 0;
    /// The position among `numbers` of the one that follows the word for the part.
    std::size_t afterWord = 0;
};

int partsCalled(const std::string& word) {
    const std::array<std::pair<int, Strings>, 4> names = {
        {{halves, {"h", "s", "hj", "half", "halbjahr", "halfjaar", "semester"}},
         {quarters, {"q", "k", "t", "qu", "qtr", "quarter", "quartal", "kwartaal", "kvartal", "vierteljahr", "vj"}},
         {months, {"m", "mm", "month", "monat", "maand"}},
         {weeks, {"w", "wk", "kw", "week", "woche"}}}};
    for (const auto& [parts, words] : names)
        if (findName(words, word) >= 0)
            return parts;
    return 0;
}

/// What stands in brackets, such as "(provisional)" or "[note 4]", is passed over.
std::optional<PeriodWords> periodWordsOf(const std::string& label) {
    const Strings fillers = {"fy", "cy", "year", "jahr", "jaar", "jj",  "of",          "st",        "nd",
                             "rd", "th", "e",    "de",   "ste",  "ytd", "provisional", "voorlopig", "vorläufig"};
    PeriodWords found;
    for (const std::string& word : wordsOf(label.substr(0, label.find_first_of("([")))) {
        if (isDigit(word.front())) {
            found.numbers.push_back(word);
        } else if (const int roman = findName({"i", "ii", "iii", "iv"}, word); roman >= 0) {
            found.parts = found.parts == 0 ? quarters : found.parts;
            found.named = roman + 1;
        } else if (partsCalled(word) > 0) {
            found.parts = partsCalled(word);
            found.afterWord = found.numbers.size();
        } else if (monthNamed(word) > 0) {
            found.parts = months;
            found.named = found.named == 0 ? monthNamed(word) : found.named; // "Jan-Mar" starts in January.
        } else if (findName(fillers, word) < 0) {
            return std::nullopt;
        }
    }
    const auto isTooLong = [](const std::string& digits) { return digits.size() > 6; };
    return std::any_of(found.numbers.begin(), found.numbers.end(), isTooLong) ? std::nullopt : std::optional(found);
}

bool isFullYear(const std::string& digits) {
    return digits.size() == 4 && digits >= "1800" && digits < "2200";
}

std::optional<CalendarPeriod> partOfYear(const std::string& year, int part, int parts) {
    if ((year.size() != 2 && !isFullYear(year)) || part < 1 || part > parts)
        return std::nullopt;
    if (parts == weeks)
        return CalendarPeriod{dateOf(std::stoi(year), 1, 1) + (part - 1) * 7 * secondsPerDay, 1};
    return CalendarPeriod{dateOf(std::stoi(year), 1 + (part - 1) * months / parts, 1), 28 * months / parts};
}

/// The 21 of 2020/21, or the 2021 of 2020-2021.
bool isNextYear(const std::string& year, const std::string& next) {
    return next.size() >= 2 && (std::stoi(year) + 1) % 100 == std::stoi(next) % 100;
}

std::optional<CalendarPeriod> fromOneNumber(const PeriodWords& words, const PeriodReading& reading) {
    const std::string& digits = words.numbers.front();
    if (words.named > 0)
        return partOfYear(digits, words.named, words.parts);
    if (digits.size() <= 4)
        return words.parts == 0 && isFullYear(digits) ? partOfYear(digits, 1, 1) : std::nullopt;
    const int parts = words.parts > 0 ? words.parts : reading.parts;
    if (const auto period = partOfYear(digits.substr(0, 4), std::stoi(digits.substr(4)), parts))
        return period;
    return partOfYear(digits.substr(digits.size() - 4), std::stoi(digits.substr(0, digits.size() - 4)), parts);
}

std::optional<CalendarPeriod> fromTwoNumbers(const PeriodWords& words, const PeriodReading& reading) {
    std::string first = words.numbers[0];
    std::string second = words.numbers[1];
    if (words.named > 0)
        return std::nullopt;
    if (words.parts == 0 && first.size() <= 2 && second.size() == 3 && second >= "19" && second < "21")
        second += '0'; // 10.2020 was read as the number 10.202.
    const bool isSplitYear = isNextYear(first, second) && (std::stoi(second) > months || second == "00");
    if (words.parts == 0 && (second == "00" || isSplitYear) && (reading.parts == months || second == "00"))
        return partOfYear(first, 1, 1);
    const bool isWordBetween = words.afterWord == 1 && first.size() == 2;
    const bool yearFirst =
        isFullYear(first) || (!isFullYear(second) && (words.parts > 0 ? isWordBetween : reading.shortYearFirst));
    if (!yearFirst)
        std::swap(first, second);
    return partOfYear(first, std::stoi(second), words.parts > 0 ? words.parts : reading.parts);
}

std::optional<CalendarPeriod> periodOfLabel(const std::string& label, const PeriodReading& reading) {
    if (std::optional<PeriodWords> words = periodWordsOf(label)) {
        Strings& numbers = words->numbers;
        // The second year of "2020/21 Q1" or "Q1 2020/21" adds nothing.
        const auto startsYearPair = [](const std::string& year, const std::string& next) {
            return isFullYear(year) && isNextYear(year, next);
        };
        if (words->parts > 0 && words->named == 0 && numbers.size() == 3)
            if (const auto first = std::ranges::adjacent_find(numbers, startsYearPair); first != numbers.end())
                numbers.erase(first + 1);
        if (numbers.size() == 1 || numbers.size() == 2)
            if (const auto period = (numbers.size() == 1 ? fromOneNumber : fromTwoNumbers)(*words, reading))
                return period;
    }
    if (parseNumber(label).value_or(infinity) < 1e7) // Serials sort as the numbers that they are.
        return std::nullopt;
    const double date = parseMoment(label, Expecting::Date, reading.order).value_or(Moment()).local();
    return std::isnan(date) ? std::nullopt : std::optional(CalendarPeriod{date, 0});
}

template <class Parse>
std::optional<Periods> ofAllLabels(const Strings& labels, const Parse& parse) {
    Periods periods;
    for (const std::string& label : labels) {
        const std::optional<CalendarPeriod> period = parse(label);
        if (!period)
            return std::nullopt;
        periods.push_back(*period);
    }
    return periods;
}

Rows orderInTime(const Periods& periods) {
    return risingOrder(transformed(periods, &CalendarPeriod::start));
}

/// Plain numbers, or labels that differ only in their one number, such as P1 to P12.
std::optional<Periods> numberedPeriods(const Strings& labels) {
    std::optional<Strings> common;
    return ofAllLabels(labels, [&](const std::string& label) -> std::optional<CalendarPeriod> {
        Strings words = wordsOf(label);
        std::optional<double> number = parseNumber(label);
        const auto digits = std::find_if(words.begin(), words.end(), [](auto& word) { return isDigit(word.front()); });
        if (number)
            words.clear();
        else if (digits != words.end())
            number = parseNumber(std::exchange(*digits, ""));
        common = common.value_or(words);
        return number && words == common ? std::optional(CalendarPeriod{*number}) : std::nullopt;
    });
}

/// Months without a year start after those that are absent, so October to March stay in that order.
std::optional<Periods> bareMonths(const Strings& labels) {
    std::array<bool, months> present{};
    std::optional<Periods> periods =
        ofAllLabels(labels, [&](const std::string& label) -> std::optional<CalendarPeriod> {
            const int month = wordsOf(label).size() == 1 ? monthNamed(folded(label)) : 0;
            if (month == 0)
                return std::nullopt;
            present.at(month - 1) = true;
            return CalendarPeriod{static_cast<double>(month - 1)};
        });
    if (!periods)
        return periods;
    const Rows starts =
        rowsWhere(months, [&](int month) { return present.at(month) && !present.at((month + 11) % months); });
    for (CalendarPeriod& period : *periods)
        period.start += starts.size() == 1 && period.start < starts.front() ? months : 0;
    return periods;
}

} // namespace

std::optional<Periods> parsePeriods(const Strings& labels, DateOrder order) {
    std::vector<PeriodReading> readings;
    for (const DateOrder one : {DateOrder::DayFirst, DateOrder::MonthFirst})
        if (order == DateOrder::Detect || order == one)
            readings.push_back({one});
    const DateOrder usual = readings.front().order;
    readings.push_back({usual, true});
    readings.push_back({usual, false, weeks});

    std::optional<Periods> found;
    for (const PeriodReading& reading : readings) {
        std::optional<Periods> periods =
            ofAllLabels(labels, [&](auto& label) { return periodOfLabel(label, reading); });
        if (!found) {
            found = std::move(periods);
        } else if (periods && reading.parts == months && orderInTime(*periods) != orderInTime(*found)) {
            if (reading.shortYearFirst)
                return std::nullopt;
            throw InputError(tr("The periods %1 could start with the day or with the month. Set the date order "
                                "(data.date_order) to “day_first” or “month_first”.")
                                 .arg(quotedList(labels, 3)),
                             "data.date_order");
        }
    }
    if (!found)
        found = numberedPeriods(labels);
    return found ? found : bareMonths(labels);
}

std::string periodKey(const std::string& label) {
    const auto periodIf = [&](const PeriodReading& reading) { return periodOfLabel(label, reading); };
    const std::optional<CalendarPeriod> period = periodIf({});
    const bool isPlain = period && period == periodIf({DateOrder::MonthFirst, true});
    return isPlain ? isoSecond(period->start) + "+" + std::to_string(period->days) : labelKey(label);
}

bool mentionsYear(const std::string& label) {
    const Strings words = wordsOf(label);
    return std::any_of(words.begin(), words.end(), [](const std::string& word) {
        return word.size() >= 4 && (word.starts_with("19") || word.starts_with("20"));
    });
}

} // namespace wayfold
