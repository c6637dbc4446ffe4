#pragma once

namespace wayfold::calendars {

/// The first day of a month of the Chinese calendar, in days since 1970. `month` is from 1 to 10. Korea reckons in the
/// same way on its own clock, so `utcOffset` gives the clock's hours.
int startOfLunarMonth(int year, int month, int utcOffset);

} // namespace wayfold::calendars
