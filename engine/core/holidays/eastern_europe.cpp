#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addBulgarian(Rules& rules) {
    const YearlyDates sunday = orthodoxEaster();
    rules.add(goodFriday(sunday)).from(2010);
    rules.add(holySaturday(sunday)).from(2010);
    rules.add(easterMonday(sunday));
    const Holiday liberation = {tr("Liberation Day"), on(3, 3)};
    const Holiday george = {tr("Saint George's Day"), on(5, 6)};
    const Holiday culture = {tr("Saints Cyril and Methodius"), on(5, 24)};
    const Holiday unification = {tr("Unification Day"), on(9, 6)};
    const Holiday independence = {tr("Independence Day"), on(9, 22)};
    for (const Holiday& holiday : {newYear(), liberation, labourDay(), george, culture, unification, independence,
                                   christmasEve(), christmas(), boxingDay()})
        rules.add(holiday).madeUp(weekendToMonday, 2017);
    rules.add(oneOff({2025'12'31, 2026'01'02}));
}

void addCroatian(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), labourDay(), assumption(), allSaints(), christmas(), boxingDay()});
    rules.add(epiphany()).except({2002});
    rules.add(corpusChristi()).from(2002);
    rules.add(tr("Statehood Day"), on(5, 30)).from(1991).until(2001);
    rules.add(tr("Statehood Day"), on(6, 25)).from(2002).until(2019);
    rules.add(tr("Statehood Day"), on(5, 30)).from(2020);
    rules.add(tr("Resistance Day"), on(6, 22)).from(1991);
    rules.add(tr("Victory Day"), on(8, 5)).from(1996);
    rules.add(tr("Independence Day"), on(10, 8)).from(2002).until(2019);
    rules.add(tr("Remembrance Day"), on(11, 18)).from(2020);
}

void addCzech(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), labourDay(), christmasEve(), christmas(), boxingDay()});
    rules.add(goodFriday()).from(2016);
    rules.add(tr("Victory Day"), on(5, 8)).from(1992);
    rules.add(tr("Saints Cyril and Methodius"), on(7, 5)).from(1990);
    rules.add(tr("Jan Hus Day"), on(7, 6)).from(1990);
    rules.add(tr("Statehood Day"), on(9, 28)).from(2000);
    rules.add(tr("Independence Day"), on(10, 28));
    rules.add(tr("Freedom Day"), on(11, 17)).from(2000);
}

/// A yearly decree frees the day between a holiday and a weekend, in exchange for a Saturday.
void addHungarian(Rules& rules) {
    const Holiday revolution = {tr("Revolution Day"), on(3, 15)};
    const Holiday foundation = {tr("Foundation Day"), on(8, 20)};
    const Holiday republic = {tr("Republic Day"), on(10, 23)};
    rules.addAll({easterMonday(), whitMonday()});
    rules.add(goodFriday()).from(2017);
    const std::initializer_list<Holiday> fixed = {newYear(), revolution,  labourDay(), foundation,
                                                  republic,  allSaints(), christmas(), boxingDay()};
    rules.addAll(fixed);
    rules.add(christmasEve()).from(2002);
    for (const Holiday& holiday : fixed) {
        rules.add(tr("Bridge day"), holiday.dates.onlyOn({Tuesday}) - 1);
        rules.add(tr("Bridge day"), holiday.dates.onlyOn({Thursday}) + 1);
    }
}

void addPolish(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), corpusChristi(), labourDay(), allSaints(), christmas(), boxingDay()});
    rules.add(epiphany()).from(2011);
    rules.add(tr("Constitution Day"), on(5, 3)).from(1990);
    rules.add(assumption()).from(1989);
    rules.add(tr("Independence Day"), on(11, 11)).from(1989);
    rules.add(christmasEve()).from(2025);
    rules.add(oneOff({2018'11'12}));
}

void addRomanian(Rules& rules) {
    const YearlyDates sunday = orthodoxEaster();
    rules.addAll({newYear(), secondOfJanuary(), easterMonday(sunday), labourDay(), christmas(), boxingDay()});
    rules.add(epiphany()).from(2024);
    rules.add(tr("Saint John's Day"), on(1, 7)).from(2024);
    rules.add(tr("Unification Day"), on(1, 24)).from(2017);
    rules.add(goodFriday(sunday)).from(2018);
    rules.add(whitMonday(sunday)).from(2009);
    rules.add(tr("Children's Day"), on(6, 1)).from(2017);
    rules.add(assumption()).from(2009);
    rules.add(tr("Saint Andrew's Day"), on(11, 30)).from(2012);
    rules.add(tr("National Day"), on(12, 1)).from(1990);
}

void addSerbian(Rules& rules) {
    const YearlyDates sunday = orthodoxEaster();
    rules.addAll({goodFriday(sunday), holySaturday(sunday), easterMonday(sunday)});
    rules.add(newYear()).madeUp(sundayToMonday);
    rules.add(secondOfJanuary()).madeUp(sundayToMonday);
    rules.add(tr("Christmas Day"), on(1, 7));
    rules.add(tr("Statehood Day"), on(2, 15)).from(2002).madeUp(sundayToMonday);
    rules.add(tr("Statehood Day"), on(2, 16)).from(2012).madeUp(sundayToMonday);
    rules.add(tr("Labour Day"), on(5, 1).lasting(2)).madeUp(sundayToMonday);
    rules.add(armisticeDay()).from(2012).madeUp(sundayToMonday);
}

void addSlovak(Rules& rules) {
    rules.addAll({newYear(), epiphany(), goodFriday(), easterMonday(), labourDay(), allSaints(), christmasEve(),
                  christmas(), boxingDay()});
    rules.add(tr("Victory Day"), on(5, 8)).from(1997).except({2026});
    rules.add(tr("Saints Cyril and Methodius"), on(7, 5)).from(1990);
    rules.add(tr("Resistance Day"), on(8, 29)).from(1993);
    rules.add(tr("Constitution Day"), on(9, 1)).from(1994).until(2023);
    rules.add(tr("Patron saint's day"), on(9, 15)).from(1994).except({2026});
    rules.add(tr("Freedom Day"), on(11, 17)).from(2001).until(2024);
    rules.add(oneOff({2018'10'30}));
}

void addSlovenian(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), assumption(), reformationDay(), allSaints(), christmas()});
    rules.add(secondOfJanuary()).except({2013, 2014, 2015, 2016});
    rules.add(tr("Culture Day"), on(2, 8));
    rules.add(tr("Resistance Day"), on(4, 27));
    rules.add(tr("Labour Day"), on(5, 1).lasting(2));
    rules.add(tr("Statehood Day"), on(6, 25)).from(1992);
    rules.add(tr("Independence Day"), on(12, 26)).from(1991);
    rules.add(oneOff({2023'08'14}));
}

} // namespace

std::vector<Country> easternEurope() {
    return {
        {"BG", tr("Bulgaria"), addBulgarian}, {"CZ", tr("Czechia"), addCzech},      {"HR", tr("Croatia"), addCroatian},
        {"HU", tr("Hungary"), addHungarian},  {"PL", tr("Poland"), addPolish},      {"RO", tr("Romania"), addRomanian},
        {"RS", tr("Serbia"), addSerbian},     {"SI", tr("Slovenia"), addSlovenian}, {"SK", tr("Slovakia"), addSlovak}};
}

} // namespace wayfold::calendars
