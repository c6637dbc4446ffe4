#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {

Holiday newYear() {
    return {tr("New Year's Day"), on(1, 1)};
}

Holiday secondOfJanuary() {
    return {tr("2 January"), on(1, 2)};
}

Holiday epiphany() {
    return {tr("Epiphany"), on(1, 6)};
}

Holiday saintJoseph() {
    return {tr("Saint Joseph's Day"), on(3, 19)};
}

Holiday labourDay() {
    return {tr("Labour Day"), on(5, 1)};
}

Holiday saintJohn() {
    return {tr("Saint John's Day"), on(6, 24)};
}

Holiday peterAndPaul() {
    return {tr("Saints Peter and Paul"), on(6, 29)};
}

Holiday assumption() {
    return {tr("Assumption Day"), on(8, 15)};
}

Holiday reformationDay() {
    return {tr("Reformation Day"), on(10, 31)};
}

Holiday allSaints() {
    return {tr("All Saints' Day"), on(11, 1)};
}

Holiday allSouls() {
    return {tr("All Souls' Day"), on(11, 2)};
}

Holiday armisticeDay() {
    return {tr("Armistice Day"), on(11, 11)};
}

Holiday immaculateConception() {
    return {tr("Immaculate Conception"), on(12, 8)};
}

Holiday christmasEve() {
    return {tr("Christmas Eve"), on(12, 24)};
}

Holiday christmas() {
    return {tr("Christmas Day"), on(12, 25)};
}

Holiday boxingDay() {
    return {tr("Boxing Day"), on(12, 26)};
}

Holiday newYearsEve() {
    return {tr("New Year's Eve"), on(12, 31)};
}

Holiday carnival() {
    return {tr("Carnival"), (easter() - 48).lasting(2)};
}

Holiday maundyThursday() {
    return {tr("Maundy Thursday"), easter() - 3};
}

Holiday ascension() {
    return {tr("Ascension Day"), easter() + 39};
}

Holiday corpusChristi() {
    return {tr("Corpus Christi"), easter() + 60};
}

Holiday goodFriday(const YearlyDates& easterSunday) {
    return {tr("Good Friday"), easterSunday - 2};
}

Holiday holySaturday(const YearlyDates& easterSunday) {
    return {tr("Holy Saturday"), easterSunday - 1};
}

Holiday easterMonday(const YearlyDates& easterSunday) {
    return {tr("Easter Monday"), easterSunday + 1};
}

Holiday whitMonday(const YearlyDates& easterSunday) {
    return {tr("Whit Monday"), easterSunday + 50};
}

Holiday oneOff(const std::vector<int>& dates) {
    return {tr("Special holiday"), listed(dates)};
}

} // namespace wayfold::calendars
