#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addAustrian(Rules& rules) {
    rules.addAll({newYear(), epiphany(), easterMonday(), ascension(), whitMonday(), corpusChristi(), labourDay(),
                  assumption(), allSaints(), immaculateConception(), christmas(), boxingDay()});
    rules.add(tr("National Day"), on(10, 26));
}

void addBelgian(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), ascension(), whitMonday(), labourDay(), assumption(), allSaints(),
                  armisticeDay(), christmas()});
    rules.add(tr("National Day"), on(7, 21));
}

/// Without a region, those of England and Wales.
void addBritish(Rules& rules) {
    rules.add(newYear()).madeUp(weekendToMonday);
    rules.add(secondOfJanuary()).in("SCT").madeUp(weekendToMonday);
    rules.addAll({goodFriday(), christmas(), boxingDay()});
    rules.add(tr("Boxing Day"), on(12, 27).lasting(2).onlyOn({Monday, Tuesday})); // For Christmas on a weekend.
    rules.add(easterMonday()).notIn("SCT");

    const std::string bankHoliday = tr("Bank holiday");
    rules.add(bankHoliday, nth(1, Monday, 5)).from(1978).except({1995, 2020});
    rules.add(bankHoliday, lastOf(Monday, 5)).except({2002, 2012, 2022});
    rules.add(bankHoliday, listed({1995'05'08, 2002'06'04, 2012'06'04, 2020'05'08, 2022'06'02}));
    rules.add(bankHoliday, lastOf(Monday, 8)).notIn("SCT");
    rules.add(bankHoliday, nth(1, Monday, 8)).in("SCT");

    rules.add(tr("Saint Patrick's Day"), on(3, 17)).in("NIR").madeUp(weekendToMonday);
    rules.add(tr("Battle of the Boyne"), on(7, 12)).in("NIR").madeUp(weekendToMonday);
    rules.add(tr("Saint Andrew's Day"), on(11, 30)).in("SCT").from(2007).madeUp(weekendToMonday);
    rules.add(oneOff(
        {1977'06'07, 1981'07'29, 1999'12'31, 2002'06'03, 2011'04'29, 2012'06'05, 2022'06'03, 2022'09'19, 2023'05'08}));
    rules.add(oneOff({2026'06'15})).in("SCT");
}

void addDutch(Rules& rules) {
    constexpr Shift sundayToSaturday = {0, 0, 0, 0, 0, 0, -1};
    rules.addAll({newYear(), goodFriday(), easterMonday(), ascension(), whitMonday(), christmas(), boxingDay()});
    rules.add(tr("King's Day"), on(4, 30)).until(2013).moved(sundayToSaturday);
    rules.add(tr("King's Day"), on(4, 27)).from(2014).moved(sundayToSaturday);
    rules.add(tr("Liberation Day"), listed({1970'05'05, 1975'05'05, 1980'05'05, 1985'05'05}));
    rules.add(tr("Liberation Day"), on(5, 5)).from(1990);
}

void addFrench(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), ascension(), whitMonday(), labourDay(), assumption(), allSaints(),
                  armisticeDay(), christmas()});
    rules.add(tr("Victory Day"), on(5, 8)).from(1982);
    rules.add(tr("National Day"), on(7, 14));
    rules.add(goodFriday()).in("57 67 68");
    rules.add(boxingDay()).in("57 67 68");
}

void addGerman(Rules& rules) {
    rules.addAll(
        {newYear(), goodFriday(), easterMonday(), ascension(), whitMonday(), labourDay(), christmas(), boxingDay()});
    rules.add(tr("National Day"), on(6, 17)).until(1989);
    rules.add(tr("National Day"), on(10, 3)).from(1990);

    rules.add(epiphany()).in("BW BY ST");
    rules.add(tr("Women's Day"), on(3, 8)).in("BE").from(2019);
    rules.add(tr("Women's Day"), on(3, 8)).in("MV").from(2023);
    rules.add(corpusChristi()).in("BW BY HE NW RP SL");
    rules.add(assumption()).in("BY SL"); // In Bavaria's Catholic municipalities, which are most.
    rules.add(tr("Children's Day"), on(9, 20)).in("TH").from(2019);
    rules.add(reformationDay()).in("BB MV SN ST TH").from(1990);
    rules.add(reformationDay()).in("HB HH NI SH").from(2017);
    rules.add(allSaints()).in("BW BY NW RP SL");
    rules.add(tr("Day of Prayer"), firstFrom(Wednesday, 11, 16)).in("SN").from(1990);
    rules.add(oneOff({2017'10'31}));
    rules.add(oneOff({2020'05'08, 2025'05'08, 2028'06'17})).in("BE");
}

/// The law moves no holiday from a weekend, but most employers give the next working day.
void addIrish(Rules& rules) {
    rules.add(newYear()).from(1975).madeUp(weekendToMonday);
    rules.add(tr("Saint Brigid's Day"), on(2, 1)).from(2023).moved({0, 6, 5, 4, 0, 2, 1});
    rules.add(tr("Saint Patrick's Day"), on(3, 17)).madeUp(weekendToMonday);
    rules.add(easterMonday());
    rules.add(tr("May holiday"), nth(1, Monday, 5)).from(1994);
    rules.add(tr("June holiday"), nth(1, Monday, 6));
    rules.add(tr("August holiday"), nth(1, Monday, 8));
    rules.add(tr("October holiday"), lastOf(Monday, 10)).from(1977);
    rules.add(christmas()).madeUp(weekendToMonday);
    rules.add(boxingDay()).madeUp(weekendToMonday);
    rules.add(oneOff({1999'12'31, 2001'09'14, 2022'03'18}));
}

void addLuxembourgish(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), ascension(), whitMonday(), labourDay(), assumption(), allSaints(),
                  christmas(), boxingDay()});
    rules.add(tr("Europe Day"), on(5, 9)).from(2019);
    rules.add(tr("National Day"), on(6, 23));
}

/// Without a region, those of most cantons. Days that a canton keeps by custom count too.
void addSwiss(Rules& rules) {
    rules.addAll({newYear(), ascension(), christmas()});
    rules.add(goodFriday()).notIn("TI VS");
    rules.add(easterMonday()).notIn("VS");
    rules.add(whitMonday()).notIn("VS");
    rules.add(boxingDay()).notIn("GE JU NE VD VS");
    rules.add(tr("National Day"), on(8, 1));

    rules.add(secondOfJanuary()).in("AG BE FR GL JU LU OW SH SO TG VD ZG ZH");
    rules.add(tr("2 January"), on(1, 2).onlyOn({Monday})).in("NE");
    rules.add(tr("Boxing Day"), on(12, 26).onlyOn({Monday})).in("NE");
    rules.add(epiphany()).in("SZ TI UR");
    rules.add(saintJoseph()).in("NW SZ TI UR VS");
    rules.add(labourDay()).in("BL BS JU NE SH TG TI ZH");
    rules.add(corpusChristi()).in("AI FR JU LU NW OW SO SZ TI UR VS ZG");
    rules.add(peterAndPaul()).in("TI");
    rules.add(assumption()).in("AI FR JU LU NW OW SO SZ TI UR VS ZG");
    rules.add(allSaints()).in("AI FR GL JU LU NW OW SG SO SZ TI UR VS ZG");
    rules.add(immaculateConception()).in("AI FR LU NW OW SZ TI UR VS ZG");
    rules.add(tr("Day of Prayer"), nth(1, Sunday, 9) + 4).in("GE");
    rules.add(tr("Day of Prayer"), nth(3, Sunday, 9) + 1).in("VD");

    const std::string ownDay = tr("Regional holiday");
    rules.add(ownDay, on(3, 1)).in("NE");
    rules.add(ownDay, nth(1, Thursday, 4).unlessOn(easter() - 3, 7)).in("GL");
    rules.add(ownDay, on(6, 23)).in("JU");
    rules.add(ownDay, on(9, 22)).in("AI");
    rules.add(ownDay, on(9, 25)).in("OW");
    rules.add(ownDay, on(12, 31)).in("GE");
}

} // namespace

std::vector<Country> westernEurope() {
    const std::vector<Region> british = {
        {"ENG", "England"}, {"NIR", "Northern Ireland"}, {"SCT", "Scotland"}, {"WLS", "Wales"}};
    const std::vector<Region> french = {{"67", "Bas-Rhin"}, {"68", "Haut-Rhin"}, {"57", "Moselle"}};
    const std::vector<Region> german = {{"BW", "Baden-Württemberg"},
                                        {"BY", "Bayern"},
                                        {"BE", "Berlin"},
                                        {"BB", "Brandenburg"},
                                        {"HB", "Bremen"},
                                        {"HH", "Hamburg"},
                                        {"HE", "Hessen"},
                                        {"MV", "Mecklenburg-Vorpommern"},
                                        {"NI", "Niedersachsen"},
                                        {"NW", "Nordrhein-Westfalen"},
                                        {"RP", "Rheinland-Pfalz"},
                                        {"SL", "Saarland"},
                                        {"SN", "Sachsen"},
                                        {"ST", "Sachsen-Anhalt"},
                                        {"SH", "Schleswig-Holstein"},
                                        {"TH", "Thüringen"}};
    const std::vector<Region> swiss = {{"AG", "Aargau"},
                                       {"AR", "Appenzell Ausserrhoden"},
                                       {"AI", "Appenzell Innerrhoden"},
                                       {"BL", "Basel-Landschaft"},
                                       {"BS", "Basel-Stadt"},
                                       {"BE", "Bern"},
                                       {"FR", "Fribourg"},
                                       {"GE", "Genève"},
                                       {"GL", "Glarus"},
                                       {"GR", "Graubünden"},
                                       {"JU", "Jura"},
                                       {"LU", "Luzern"},
                                       {"NE", "Neuchâtel"},
                                       {"NW", "Nidwalden"},
                                       {"OW", "Obwalden"},
                                       {"SH", "Schaffhausen"},
                                       {"SZ", "Schwyz"},
                                       {"SO", "Solothurn"},
                                       {"SG", "St. Gallen"},
                                       {"TG", "Thurgau"},
                                       {"TI", "Ticino"},
                                       {"UR", "Uri"},
                                       {"VS", "Valais"},
                                       {"VD", "Vaud"},
                                       {"ZG", "Zug"},
                                       {"ZH", "Zürich"}};
    return {{"AT", tr("Austria"), addAustrian},
            {"BE", tr("Belgium"), addBelgian},
            {"CH", tr("Switzerland"), addSwiss, swiss},
            {"DE", tr("Germany"), addGerman, german},
            {"FR", tr("France"), addFrench, french},
            {"GB", tr("United Kingdom"), addBritish, british},
            {"IE", tr("Ireland"), addIrish},
            {"LU", tr("Luxembourg"), addLuxembourgish},
            {"NL", tr("Netherlands"), addDutch}};
}

} // namespace wayfold::calendars
