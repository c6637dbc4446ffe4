#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

/// The general holidays, as they have been since 1999.
void addHongKong(Rules& rules) {
    constexpr int clock = 8;
    constexpr Shift sundayToSaturday = {0, 0, 0, 0, 0, 0, -1};
    const auto add = [&](const Holiday& holiday) -> Rule& {
        return rules.add(holiday).madeUp(sundayToMonday).evenOnClash();
    };
    const Holiday lunarNewYear = {tr("Lunar New Year"), lunar(1, 1, clock).lasting(3)};
    const Holiday midAutumn = {tr("Mid-Autumn Festival"), lunar(8, 16, clock)};
    add(newYear());
    rules.add(lunarNewYear).until(2011);
    rules.add(lunarNewYear.name, lunar(1, 1, clock).onlyOn({Friday, Saturday, Sunday}) - 1).until(2011);
    add(lunarNewYear).from(2012);
    add({tr("Ching Ming Festival"), solar(15, clock)});
    rules.addAll({goodFriday(), holySaturday(), easterMonday()});
    add(labourDay()).from(1999);
    add({tr("Buddha's Birthday"), lunar(4, 8, clock)}).from(1999);
    add({tr("Dragon Boat Festival"), lunar(5, 5, clock)});
    add({tr("Foundation Day"), on(7, 1)}).from(1997);
    rules.add(midAutumn).until(2011).moved(sundayToSaturday);
    add(midAutumn).from(2012);
    add({tr("Chung Yeung Festival"), lunar(9, 9, clock)});
    add({tr("National Day"), on(10, 1)}).from(1997);
    add(christmas());
    add(boxingDay());
    rules.add(oneOff({2015'09'03}));
}

/// The three national holidays. All others differ from state to state.
void addIndian(Rules& rules) {
    rules.add(tr("Republic Day"), on(1, 26));
    rules.add(tr("Independence Day"), on(8, 15));
    rules.add(tr("Gandhi Jayanti"), on(10, 2));
}

void addJapanese(Rules& rules) {
    constexpr int clock = 9;
    const auto add = [&](const std::string& name, const YearlyDates& dates) -> Rule& {
        return rules.add(name, dates).madeUp(sundayToMonday, 1973);
    };
    const std::vector<int> olympics = {2020, 2021};
    add(tr("New Year's Day"), on(1, 1));
    add(tr("Coming of Age Day"), on(1, 15)).until(1999);
    add(tr("Coming of Age Day"), nth(2, Monday, 1)).from(2000);
    add(tr("Foundation Day"), on(2, 11));
    add(tr("Emperor's Birthday"), on(12, 23)).from(1989).until(2018);
    add(tr("Emperor's Birthday"), on(2, 23)).from(2020);
    add(tr("Spring equinox"), solar(0, clock));
    add(tr("Showa Day"), on(4, 29));
    rules.add(tr("Constitution Day"), on(5, 3)).until(2006).alsoOff(sundayToMonday, 1973);
    add(tr("Constitution Day"), on(5, 3)).from(2007);
    rules.add(tr("Greenery Day"), on(5, 4)).from(1986).until(2006);
    add(tr("Greenery Day"), on(5, 4)).from(2007);
    add(tr("Children's Day"), on(5, 5));
    add(tr("Marine Day"), on(7, 20)).from(1996).until(2002);
    add(tr("Marine Day"), nth(3, Monday, 7)).from(2003).except(olympics);
    add(tr("Marine Day"), listed({2020'07'23, 2021'07'22}));
    add(tr("Mountain Day"), on(8, 11)).from(2016).except(olympics);
    add(tr("Mountain Day"), listed({2020'08'10, 2021'08'08}));
    add(tr("Respect for the Aged Day"), on(9, 15)).until(2002);
    add(tr("Respect for the Aged Day"), nth(3, Monday, 9)).from(2003);
    add(tr("Autumn equinox"), solar(180, clock));
    add(tr("Bridge day"), solar(180, clock).onlyOn({Wednesday}) - 1).from(2003); // It lies between two holidays.
    add(tr("Sports Day"), on(10, 10)).until(1999);
    add(tr("Sports Day"), nth(2, Monday, 10)).from(2000).except(olympics);
    add(tr("Sports Day"), listed({2020'07'24, 2021'07'23}));
    add(tr("Culture Day"), on(11, 3));
    add(tr("Labour Day"), on(11, 23));
    rules.add(oneOff({1989'02'24, 1990'11'12, 1993'06'09, 2019'04'30, 2019'05'01, 2019'05'02, 2019'10'22}));
}

void addSouthKorean(Rules& rules) {
    constexpr int clock = 9;
    rules.add(newYear());
    rules.add(tr("Lunar New Year"), (lunar(1, 1, clock) - 1).lasting(3))
        .from(1989)
        .madeUp(sundayToMonday, 2014)
        .evenOnClash();
    rules.add(tr("Chuseok"), lunar(8, 14, clock).lasting(3)).madeUp(sundayToMonday, 2014).evenOnClash();
    rules.add(tr("Children's Day"), on(5, 5)).from(1975).madeUp(weekendToMonday, 2014).evenOnClash();
    rules.add(tr("Buddha's Birthday"), lunar(4, 8, clock)).from(1975).madeUp(weekendToMonday, 2023);
    rules.add(tr("Independence Day"), on(3, 1)).madeUp(weekendToMonday, 2021);
    rules.add(tr("Arbor Day"), on(4, 5)).until(2005);
    rules.add(labourDay()).from(2026).madeUp(weekendToMonday);
    rules.add(tr("Memorial Day"), on(6, 6));
    rules.add(tr("Constitution Day"), on(7, 17)).until(2007);
    rules.add(tr("Constitution Day"), on(7, 17)).from(2026).madeUp(weekendToMonday);
    rules.add(tr("Liberation Day"), on(8, 15)).madeUp(weekendToMonday, 2021);
    rules.add(tr("Foundation Day"), on(10, 3)).madeUp(weekendToMonday, 2021);
    rules.add(tr("Hangul Day"), on(10, 9)).until(1990);
    rules.add(tr("Hangul Day"), on(10, 9)).from(2013).madeUp(weekendToMonday, 2021);
    rules.add(christmas()).madeUp(weekendToMonday, 2023);
    rules.add(tr("Election Day"),
              listed({2000'04'13, 2002'06'13, 2002'12'19, 2004'04'15, 2006'05'31, 2007'12'19, 2008'04'09,
                      2010'06'02, 2012'04'11, 2012'12'19, 2014'06'04, 2016'04'13, 2017'05'09, 2018'06'13,
                      2020'04'15, 2022'03'09, 2022'06'01, 2024'04'10, 2025'06'03, 2026'06'03, 2028'04'12}));
    rules.add(oneOff({2002'07'01, 2015'08'14, 2016'05'06, 2017'10'02, 2020'08'17, 2023'10'02, 2024'10'01, 2025'01'27}));
}

} // namespace

std::vector<Country> asia() {
    return {{"HK", tr("Hong Kong"), addHongKong},
            {"IN", tr("India"), addIndian},
            {"JP", tr("Japan"), addJapanese},
            {"KR", tr("South Korea"), addSouthKorean}};
}

} // namespace wayfold::calendars
