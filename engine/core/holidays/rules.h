#pragma once

#include "engine/core/holidays/yearly_dates.h"
#include "engine/core/text.h"

#include <array>
#include <deque>

namespace wayfold {
struct SpecialDay;
}

namespace wayfold::calendars {

inline constexpr int firstHolidayYear = 1970;
inline constexpr int lastHolidayYear = 2100;

/// The days by which a holiday shifts when it falls on a Monday, a Tuesday, and so on.
using Shift = std::array<int, 7>;

inline constexpr Shift sundayToMonday = {0, 0, 0, 0, 0, 0, 1};
inline constexpr Shift weekendToMonday = {0, 0, 0, 0, 0, 2, 1};
inline constexpr Shift toNearestWeekday = {0, 0, 0, 0, 0, -1, 1};

struct Holiday {
    std::string name;
    YearlyDates dates;
};

/// A holiday with the years and regions that have it, and what becomes of it on certain weekdays.
class Rule {
public:
    /// A further day off.
    struct Substitute {
        Shift shift{};
        int firstYear = firstHolidayYear;
        bool seeksFreeDay = false;
        bool coversClash = false;
    };

    explicit Rule(Holiday holiday) : holiday_(std::move(holiday)) {}

    Rule& from(int year);
    Rule& until(int year);
    Rule& except(std::vector<int> years);
    /// Regions go by the second part of their ISO 3166-2 codes, with spaces between them.
    Rule& in(std::string_view regions);
    Rule& notIn(std::string_view regions);
    /// The holiday itself moves.
    Rule& moved(const Shift& shift);
    /// The holiday stays, and the shifted day is off too.
    Rule& alsoOff(const Shift& shift, int fromYear = firstHolidayYear);
    /// Like alsoOff(), but where the shifted day is a holiday already, the next working day is off.
    Rule& madeUp(const Shift& shift, int fromYear = firstHolidayYear);
    /// After madeUp(): it is also made up when the holiday of a later rule has the same day.
    Rule& evenOnClash();

    const std::string& name() const { return holiday_.name; }
    const Substitute& substitute() const { return substitute_; }
    /// An empty `region` stands for the country as a whole.
    bool holdsIn(std::string_view region) const;
    std::vector<int> daysIn(int year) const;

private:
    Holiday holiday_;
    int firstYear_ = firstHolidayYear;
    int lastYear_ = lastHolidayYear;
    std::vector<int> skippedYears_;
    Strings regions_;
    Strings skippedRegions_;
    Shift move_{};
    Substitute substitute_;
};

/// The holidays of one country. Of two on one day, the earlier rule names it.
class Rules {
public:
    Rule& add(Holiday holiday);
    Rule& add(const std::string& name, const YearlyDates& dates);
    void addAll(std::initializer_list<Holiday> holidays);

    /// Those of all years, with their substitutes.
    std::vector<SpecialDay> daysOf(std::string_view region) const;

private:
    std::deque<Rule> rules_;
};

} // namespace wayfold::calendars
