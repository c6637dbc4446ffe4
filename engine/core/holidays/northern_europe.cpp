#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addDanish(Rules& rules) {
    rules.addAll({newYear(), maundyThursday(), goodFriday(), easterMonday(), ascension(), whitMonday(), christmas(),
                  boxingDay()});
    rules.add(tr("Day of Prayer"), easter() + 26).until(2023);
}

void addEstonian(Rules& rules) {
    rules.addAll({newYear(), goodFriday(), labourDay(), saintJohn(), christmas(), boxingDay()});
    rules.add(tr("Independence Day"), on(2, 24)).from(1990);
    rules.add(tr("Victory Day"), on(6, 23)).from(1990);
    rules.add(tr("Restoration of Independence"), on(8, 20)).from(1998);
    rules.add(christmasEve()).from(2005);
}

/// The two eves are days off in all but the law.
void addFinnish(Rules& rules) {
    rules.addAll({newYear(), epiphany(), goodFriday(), easterMonday(), ascension(), labourDay(), christmasEve(),
                  christmas(), boxingDay()});
    rules.add(tr("Midsummer Eve"), firstFrom(Friday, 6, 19));
    rules.add(tr("Midsummer Day"), firstFrom(Saturday, 6, 20));
    rules.add(tr("All Saints' Day"), firstFrom(Saturday, 10, 31));
    rules.add(tr("Independence Day"), on(12, 6));
}

void addIcelandic(Rules& rules) {
    rules.addAll({newYear(), maundyThursday(), goodFriday(), easterMonday(), ascension(), whitMonday(), labourDay(),
                  christmas(), boxingDay()});
    rules.add(tr("First Day of Summer"), firstFrom(Thursday, 4, 19));
    rules.add(tr("National Day"), on(6, 17));
    rules.add(tr("August holiday"), nth(1, Monday, 8));
}

void addLatvian(Rules& rules) {
    rules.addAll({newYear(), goodFriday(), easterMonday(), labourDay(), christmas(), boxingDay(), newYearsEve()});
    rules.add(tr("Restoration of Independence"), on(5, 4)).from(2002).alsoOff(weekendToMonday, 2008);
    rules.add(tr("Midsummer Eve"), on(6, 23));
    rules.add(tr("Midsummer Day"), on(6, 24));
    rules.add(tr("National Day"), on(11, 18)).from(1990).alsoOff(weekendToMonday, 2007);
    rules.add(christmasEve()).from(2007);
    rules.add(oneOff({2018'07'09, 2018'09'24, 2023'05'29, 2023'07'10}));
}

void addLithuanian(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), labourDay(), assumption(), allSaints(), christmas(), boxingDay()});
    rules.add(tr("Independence Day"), on(2, 16)).from(1990);
    rules.add(tr("Restoration of Independence"), on(3, 11)).from(1990);
    rules.add(saintJohn()).from(2003);
    rules.add(tr("Statehood Day"), on(7, 6)).from(1991);
    rules.add(allSouls()).from(2020);
    rules.add(christmasEve()).from(2012);
}

void addNorwegian(Rules& rules) {
    rules.add(tr("Constitution Day"), on(5, 17));
    rules.addAll({newYear(), maundyThursday(), goodFriday(), easterMonday(), ascension(), whitMonday(), labourDay(),
                  christmas(), boxingDay()});
}

/// The three eves are days off in all but the law.
void addSwedish(Rules& rules) {
    rules.addAll({newYear(), epiphany(), goodFriday(), easterMonday(), ascension(), labourDay(), christmasEve(),
                  christmas(), boxingDay(), newYearsEve()});
    rules.add(whitMonday()).until(2004);
    rules.add(tr("National Day"), on(6, 6)).from(2005);
    rules.add(tr("Midsummer Eve"), firstFrom(Friday, 6, 19));
    rules.add(tr("Midsummer Day"), firstFrom(Saturday, 6, 20));
    rules.add(tr("All Saints' Day"), firstFrom(Saturday, 10, 31));
}

} // namespace

std::vector<Country> northernEurope() {
    return {{"DK", tr("Denmark"), addDanish},       {"EE", tr("Estonia"), addEstonian},
            {"FI", tr("Finland"), addFinnish},      {"IS", tr("Iceland"), addIcelandic},
            {"LT", tr("Lithuania"), addLithuanian}, {"LV", tr("Latvia"), addLatvian},
            {"NO", tr("Norway"), addNorwegian},     {"SE", tr("Sweden"), addSwedish}};
}

} // namespace wayfold::calendars
