#pragma once

#include "engine/core/holidays/rules.h"

// The holidays that many countries share.
namespace wayfold::calendars {

Holiday newYear();
Holiday secondOfJanuary();
Holiday epiphany();
Holiday saintJoseph();
Holiday labourDay();
Holiday saintJohn();
Holiday peterAndPaul();
Holiday assumption();
Holiday reformationDay();
Holiday allSaints();
Holiday allSouls();
Holiday armisticeDay();
Holiday immaculateConception();
Holiday christmasEve();
Holiday christmas();
Holiday boxingDay();
Holiday newYearsEve();
Holiday carnival();
Holiday maundyThursday();
Holiday ascension();
Holiday corpusChristi();

Holiday goodFriday(const YearlyDates& easterSunday = easter());
Holiday holySaturday(const YearlyDates& easterSunday = easter());
Holiday easterMonday(const YearlyDates& easterSunday = easter());
Holiday whitMonday(const YearlyDates& easterSunday = easter());

/// Days that were given once, such as for a coronation or an election. See listed().
Holiday oneOff(const std::vector<int>& dates);

} // namespace wayfold::calendars
