#include "engine/core/holidays/rules.h"

#include "engine/core/holidays.h"

#include <algorithm>
#include <set>

namespace wayfold::calendars {
namespace {

int shifted(int day, const Shift& shift) {
    return day + shift[weekdayOf(day).iso_encoding() - 1];
}

bool isWeekend(int day) {
    return weekdayOf(day) == Saturday || weekdayOf(day) == Sunday;
}

struct RuledDay {
    int day;
    const Rule* rule;
};

/// The substitutes for the holidays of one year, which are in the order of their rules.
std::vector<RuledDay> substitutesFor(const std::vector<RuledDay>& holidays, int year) {
    std::set<int> taken;
    for (const RuledDay& holiday : holidays)
        taken.insert(holiday.day);

    std::vector<RuledDay> substitutes;
    for (auto holiday = holidays.begin(); holiday != holidays.end(); ++holiday) {
        const Rule::Substitute& substitute = holiday->rule->substitute();
        const auto hasSameDay = [&](const RuledDay& other) { return other.day == holiday->day; };
        const bool clashes = substitute.coversClash && std::any_of(holiday + 1, holidays.end(), hasSameDay);
        int day = shifted(holiday->day, substitute.shift);
        if (year < substitute.firstYear || (day == holiday->day && !clashes))
            continue;
        while (substitute.seeksFreeDay && (taken.contains(day) || isWeekend(day)))
            ++day;
        taken.insert(day);
        substitutes.push_back({day, holiday->rule});
    }
    return substitutes;
}

} // namespace

Rule& Rule::from(int year) {
    firstYear_ = year;
    return *this;
}

Rule& Rule::until(int year) {
    lastYear_ = year;
    return *this;
}

Rule& Rule::except(std::vector<int> years) {
    skippedYears_ = std::move(years);
    return *this;
}

Rule& Rule::in(std::string_view regions) {
    regions_ = wordsOf(regions);
    return *this;
}

Rule& Rule::notIn(std::string_view regions) {
    skippedRegions_ = wordsOf(regions);
    return *this;
}

Rule& Rule::moved(const Shift& shift) {
    move_ = shift;
    return *this;
}

Rule& Rule::alsoOff(const Shift& shift, int fromYear) {
    substitute_ = {.shift = shift, .firstYear = fromYear};
    return *this;
}

Rule& Rule::madeUp(const Shift& shift, int fromYear) {
    substitute_ = {.shift = shift, .firstYear = fromYear, .seeksFreeDay = true};
    return *this;
}

Rule& Rule::evenOnClash() {
    substitute_.coversClash = true;
    return *this;
}

bool Rule::holdsIn(std::string_view region) const {
    return (regions_.empty() || findName(regions_, region) >= 0) && findName(skippedRegions_, region) < 0;
}

std::vector<int> Rule::daysIn(int year) const {
    if (year < firstYear_ || year > lastYear_ || std::ranges::count(skippedYears_, year) > 0)
        return {};
    std::vector<int> days = holiday_.dates.in(year);
    for (int& day : days)
        day = shifted(day, move_);
    return days;
}

Rule& Rules::add(Holiday holiday) {
    return rules_.emplace_back(std::move(holiday));
}

Rule& Rules::add(const std::string& name, const YearlyDates& dates) {
    return add({name, dates});
}

void Rules::addAll(std::initializer_list<Holiday> holidays) {
    for (const Holiday& holiday : holidays)
        add(holiday);
}

std::vector<SpecialDay> Rules::daysOf(std::string_view region) const {
    std::vector<const Rule*> holding;
    for (const Rule& rule : rules_)
        if (rule.holdsIn(region))
            holding.push_back(&rule);

    std::vector<SpecialDay> days;
    for (int year = firstHolidayYear; year <= lastHolidayYear; ++year) {
        std::vector<RuledDay> holidays;
        for (const Rule* rule : holding)
            for (const int day : rule->daysIn(year))
                holidays.push_back({day, rule});
        for (const RuledDay& substitute : substitutesFor(holidays, year))
            holidays.push_back(substitute);
        for (const auto& [day, rule] : holidays)
            days.push_back({day, rule->name()});
    }
    return days;
}

} // namespace wayfold::calendars
