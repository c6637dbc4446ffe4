#pragma once

#include <string>

namespace wayfold {

// For people: in the locale's order, with the whole year; ISO 8601 without a locale. `seconds` count from 1970 on the
// local clock.
std::string formatDate(double seconds);
std::string formatMinute(double seconds);

} // namespace wayfold
