#pragma once

#include "engine/table/time_parsing.h"

namespace wayfold {

/// A year, half year, quarter, month, week or day.
struct CalendarPeriod {
    /// In seconds since 1970. For labels that are only numbered, such as "wave 3", the number.
    double start = 0;
    /// 0 where the label does not say.
    int days = 0;

    auto operator<=>(const CalendarPeriod&) const = default;
};

/// Takes 2021, April 2021, Apr-21, 4/2021, 2021-4, 202104, Q2 2021, 2021M04, 2021-W14, 2020/21 and dates, in English,
/// German and Dutch. One way of reading serves all `labels`. Nothing when no order in time can be told. Throws
/// InputError when that order depends on whether the day or the month comes first.
std::optional<std::vector<CalendarPeriod>> parsePeriods(const Strings& labels, DateOrder order = DateOrder::Detect);

/// As labelKey(), and equal also for spellings of one period, such as "Apr 2021" and "2021-04".
std::string periodKey(const std::string& label);

/// One of its words starts with a year from 1900 to 2099.
bool mentionsYear(const std::string& label);

} // namespace wayfold
