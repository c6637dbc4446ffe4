#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addAustralianStates(Rules& rules) {
    const std::string labour = tr("Labour Day");
    rules.add(labour, nth(1, Monday, 3)).in("WA");
    rules.add(labour, nth(2, Monday, 3)).in("TAS VIC");
    rules.add(labour, nth(1, Monday, 5)).in("NT");
    rules.add(labour, nth(1, Monday, 5)).in("QLD").except({2013, 2014, 2015});
    rules.add(labour, nth(1, Monday, 10)).in("QLD").from(2013).until(2015);
    rules.add(labour, nth(1, Monday, 10)).in("ACT NSW SA");

    const std::string birthday = tr("King's Birthday");
    rules.add(birthday, nth(2, Monday, 6)).in("QLD").until(2015).except({2012});
    rules.add(birthday, listed({2012'10'01})).in("QLD");
    rules.add(birthday, nth(1, Monday, 10)).in("QLD").from(2016);
    rules.add(birthday, lastOf(Monday, 9)).in("WA").except({2011, 2012, 2024});
    rules.add(birthday, listed({2011'10'28, 2012'10'01, 2024'09'23})).in("WA");
    rules.add(oneOff({2012'06'11})).in("QLD");

    const std::string ownDay = tr("Regional holiday");
    rules.add(ownDay, nth(3, Monday, 3)).in("ACT").until(2007);
    rules.add(ownDay, nth(2, Monday, 3)).in("ACT").from(2008);
    rules.add(ownDay, nth(3, Monday, 5)).in("SA").until(2005);
    rules.add(ownDay, nth(2, Monday, 3)).in("SA").from(2006);
    rules.add(ownDay, nth(1, Monday, 6)).in("WA");
    rules.add(ownDay, nth(1, Monday, 8)).in("NT");
    rules.add(ownDay, firstFrom(Wednesday, 8, 10)).in("QLD").except({2020, 2021}); // Brisbane's show.
    rules.add(ownDay, listed({2020'08'14, 2021'10'29})).in("QLD");

    rules.add(tr("Family Day"), nth(1, Tuesday, 11)).in("ACT").from(2007).until(2009);
    rules
        .add(tr("Family Day"),
             listed({2010'09'27, 2011'10'10, 2012'10'08, 2013'09'30, 2014'09'29, 2015'09'28, 2016'09'26, 2017'09'25}))
        .in("ACT");
    rules.add(tr("Day of Reconciliation"), firstFrom(Monday, 5, 27)).in("ACT").from(2018);
    rules.add(tr("Melbourne Cup"), nth(1, Tuesday, 11)).in("VIC");
    rules.add(tr("Grand Final Friday"), lastOf(Saturday, 9) - 1).in("VIC").from(2017).except({2020});
    rules.add(tr("Grand Final Friday"), listed({2015'10'02, 2016'09'30, 2020'10'23})).in("VIC");
}

/// Without a region, those of most states.
void addAustralian(Rules& rules) {
    rules.add(newYear()).madeUp(weekendToMonday);
    rules.add(tr("National Day"), on(1, 26)).moved(weekendToMonday);
    rules.addAll({goodFriday(), easterMonday()});
    rules.add(holySaturday()).notIn("TAS WA");
    const Holiday anzacDay = {tr("Anzac Day"), on(4, 25)};
    rules.add(anzacDay).notIn("ACT NT QLD SA WA");
    rules.add(anzacDay).in("ACT NT QLD SA").alsoOff(sundayToMonday);
    rules.add(anzacDay).in("WA").alsoOff(weekendToMonday);
    rules.add(anzacDay.name, listed({2026'04'27})).in("ACT NSW");
    rules.add(anzacDay.name, listed({2027'04'26})).in("NSW");
    rules.add(tr("King's Birthday"), nth(2, Monday, 6)).notIn("QLD WA");
    rules.add(christmas()).madeUp(weekendToMonday);
    rules.add(boxingDay()).madeUp(weekendToMonday);
    rules.add(oneOff({2011'04'26, 2022'09'22}));
    addAustralianStates(rules);
}

void addNewZealand(Rules& rules) {
    for (const Holiday& holiday : {newYear(), secondOfJanuary(), christmas(), boxingDay()})
        rules.add(holiday).madeUp(weekendToMonday);
    rules.addAll({goodFriday(), easterMonday()});
    rules.add(tr("National Day"), on(2, 6)).from(1974).alsoOff(weekendToMonday, 2014);
    rules.add(tr("Anzac Day"), on(4, 25)).alsoOff(weekendToMonday, 2014);
    rules.add(tr("King's Birthday"), nth(1, Monday, 6));
    rules.add(tr("Matariki"),
              listed({2022'06'24, 2023'07'14, 2024'06'28, 2025'06'20, 2026'07'10, 2027'06'25, 2028'07'14, 2029'07'06,
                      2030'06'21, 2031'07'11, 2032'07'02, 2033'06'24, 2034'07'07, 2035'06'29}));
    rules.add(tr("Labour Day"), nth(4, Monday, 10));
    rules.add(oneOff({2022'09'26}));

    const std::string anniversary = tr("Regional holiday");
    rules.add(anniversary, firstFrom(Monday, 1, 19)).in("WGN");
    rules.add(anniversary, firstFrom(Monday, 1, 26)).in("AUK BOP NTL WKO");
    rules.add(anniversary, firstFrom(Monday, 3, 20).unlessOn(easter() + 1, 1)).in("OTA");
    rules.add(anniversary, nth(1, Tuesday, 11) + 10).in("CAN");
}

} // namespace

std::vector<Country> oceania() {
    const std::vector<Region> australian = {{"ACT", "Australian Capital Territory"},
                                            {"NSW", "New South Wales"},
                                            {"NT", "Northern Territory"},
                                            {"QLD", "Queensland"},
                                            {"SA", "South Australia"},
                                            {"TAS", "Tasmania"},
                                            {"VIC", "Victoria"},
                                            {"WA", "Western Australia"}};
    const std::vector<Region> newZealand = {{"AUK", "Auckland"},  {"BOP", "Bay of Plenty"}, {"CAN", "Canterbury"},
                                            {"NTL", "Northland"}, {"OTA", "Otago"},         {"WKO", "Waikato"},
                                            {"WGN", "Wellington"}};
    return {{"AU", tr("Australia"), addAustralian, australian}, {"NZ", tr("New Zealand"), addNewZealand, newZealand}};
}

} // namespace wayfold::calendars
