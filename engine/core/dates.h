#pragma once

#include <string>

namespace wayfold {

inline constexpr double secondsPerMinute = 60;
inline constexpr double secondsPerHour = 3600;
inline constexpr double secondsPerDay = 86400;

// For people: in the locale's order, with the whole year; ISO 8601 without a locale. `seconds` count from 1970 on the
// local clock.
std::string formatDate(double seconds);
std::string formatMinute(double seconds);
/// Without the year, for axes.
std::string formatDayAndMonth(double seconds);
std::string formatClock(double seconds);
/// Such as "Mar". 1 for January.
std::string formatShortMonth(int month);
/// 0 for Monday.
std::string formatWeekday(int weekday);
std::string formatShortWeekday(int weekday);

} // namespace wayfold
