#pragma once

#include "engine/core/dates.h"
#include "engine/table/health.h"
#include "engine/table/time_zone.h"

#include <cmath>
#include <optional>

namespace wayfold {

enum class DateOrder : std::uint8_t { Detect, DayFirst, MonthFirst };

/// What a study says about its times.
struct TimeReading {
    TimeReading(DateOrder dateOrder = DateOrder::Detect, TimeZone localZone = {})
        : order(dateOrder), zone(std::move(localZone)) {}

    DateOrder order;
    TimeZone zone;
};

/// A date, a time of day, or both. What the text does not give is missing.
struct Moment {
    /// Midnight of the date, in seconds since 1970 on the local clock.
    double date = missing;
    /// Seconds after that midnight; "24:05" is more than a day.
    double clock = missing;
    /// Seconds that the local clock is ahead of UTC.
    double offset = missing;

    bool isMissing() const { return std::isnan(date) && std::isnan(clock); }
    /// The date and the clock together; a date alone is its midnight.
    double local() const { return date + (std::isnan(clock) ? 0 : clock); }
};

/// What a bare number such as 0622 or 45000 is taken for.
enum class Expecting : std::uint8_t { Date, Clock };

/// Takes ISO 8601, 31/12/2024, 12/31/2024, 31.12.2024, "31 Dec 2024", 20241231, 2024123118, spreadsheet serials, Unix
/// seconds, "24:05", "6:22 pm" and 0622. Nothing when it is none of these. With DateOrder::Detect, 01/02/2024 is
/// nothing too.
std::optional<Moment> parseMoment(std::string_view text, Expecting expecting, DateOrder order = DateOrder::Detect);

/// From 1, of an English, Dutch or German name in lower case; 0 for anything else.
int monthNamed(std::string_view word);
/// Its midnight; missing when there is no such day. Years below 100 lie from 1970 to 2069.
double dateOf(int year, int month, int day);

/// A column of dates or times, each distinct spelling parsed once.
class TimeColumn {
public:
    TimeColumn() = default;
    /// One order of day and month serves the whole column. Throws InputError when it cannot be decided, or when the
    /// column does not hold times. A few unreadable cells are missing, and are counted in `health`. Times with an
    /// offset are moved to the clock of the reading's zone, if it has one.
    TimeColumn(const Table& table, const std::string& name, Expecting expecting, const TimeReading& reading,
               Health& health);

    /// Missing throughout for a column that was not given.
    Moment operator[](int row) const { return codes_.empty() || codes_[row] < 0 ? Moment() : moments_[codes_[row]]; }

private:
    std::vector<int> codes_;
    std::vector<Moment> moments_;
};

struct CivilTime {
    int year = 0;
    int month = 0;
    int day = 0;
    /// 0 for Monday.
    int weekday = 0;
    int hour = 0;
    int minute = 0;
};

/// `seconds` since 1970 on the local clock.
CivilTime civilTime(double seconds);
/// "2024-12-31", "2024-12-31 23:59" and "2024-12-31 23:59:59".
std::string isoDate(double seconds);
std::string isoMinute(double seconds);
std::string isoSecond(double seconds);

} // namespace wayfold
