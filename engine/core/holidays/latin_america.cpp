#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

/// From Tuesday to Thursday to the Monday before, and from Friday to the Monday after.
constexpr Shift chileanMonday = {0, -1, -2, -3, 3, 0, 0};

void addArgentine(Rules& rules) {
    constexpr Shift toNearestMonday = {0, -1, -2, 4, 3, 0, 0};
    rules.addAll({newYear(), goodFriday(), labourDay(), immaculateConception(), christmas()});
    rules.add(carnival()).from(2011);
    rules.add(tr("Remembrance Day"), on(3, 24)).from(2006);
    rules.add(tr("Veterans Day"), on(4, 2)).from(2001).until(2005).moved(toNearestMonday);
    rules.add(tr("Veterans Day"), on(4, 2)).from(2006).except({2020});
    rules.add(tr("Veterans Day"), listed({2020'03'31}));
    rules.add(tr("Revolution Day"), on(5, 25));
    rules.add(tr("Güemes Day"), on(6, 17)).from(2016).until(2017);
    rules.add(tr("Güemes Day"), on(6, 17)).from(2018).moved(toNearestMonday).except({2022});
    rules.add(tr("Güemes Day"), listed({2022'06'17}));
    rules.add(tr("Flag Day"), nth(3, Monday, 6)).until(2010);
    rules.add(tr("Flag Day"), on(6, 20)).from(2011);
    rules.add(tr("Independence Day"), on(7, 9));
    rules.add(tr("San Martín Day"), nth(3, Monday, 8)).until(2017).except({2011});
    rules.add(tr("San Martín Day"), listed({2011'08'22}));
    rules.add(tr("San Martín Day"), on(8, 17)).from(2018).moved(toNearestMonday);
    rules.add(tr("Columbus Day"), on(10, 12)).until(2009).moved(toNearestMonday).except({2001, 2002, 2008});
    rules.add(tr("Columbus Day"), nth(2, Monday, 10)).from(2010).until(2016);
    rules.add(tr("Columbus Day"), on(10, 12)).from(2017).moved(toNearestMonday).except({2025});
    rules.add(tr("Columbus Day"), listed({2001'10'08, 2002'10'14, 2008'10'13, 2025'10'10}));
    rules.add(tr("Sovereignty Day"), nth(4, Monday, 11)).from(2010).until(2016).except({2015});
    rules.add(tr("Sovereignty Day"), listed({2015'11'27}));
    rules.add(tr("Sovereignty Day"), on(11, 20)).from(2017).moved(toNearestMonday);
    rules.add(tr("Bridge day"),
              listed({2011'03'25, 2011'12'09, 2012'04'30, 2012'12'24, 2013'04'01, 2013'06'21, 2014'05'02, 2014'12'26,
                      2015'03'23, 2015'12'07, 2016'07'08, 2016'12'09, 2018'04'30, 2018'12'24, 2018'12'31, 2019'07'08,
                      2019'08'19, 2019'10'14, 2020'03'23, 2020'07'10, 2020'12'07, 2021'05'24, 2021'10'08, 2021'11'22,
                      2022'10'07, 2022'11'21, 2022'12'09, 2023'05'26, 2023'06'19, 2023'10'13, 2024'04'01, 2024'06'21,
                      2024'10'11, 2025'05'02, 2025'08'15, 2025'11'21, 2026'03'23, 2026'07'10, 2026'12'07}));
    rules.add(oneOff(
        {2010'05'24, 2010'10'27, 2012'02'27, 2012'09'24, 2013'01'31, 2013'02'20, 2022'05'18, 2022'09'02, 2022'12'20}));
}

/// Carnival and Corpus Christi are days off in all but the law.
void addBrazilian(Rules& rules) {
    rules.addAll({newYear(), carnival(), goodFriday(), corpusChristi(), labourDay(), allSouls(), christmas()});
    rules.add(tr("Tiradentes Day"), on(4, 21));
    rules.add(tr("Independence Day"), on(9, 7));
    rules.add(tr("Patron saint's day"), on(10, 12)).from(1980);
    rules.add(tr("Republic Day"), on(11, 15));
    rules.add(tr("Black Consciousness Day"), on(11, 20)).notIn("RJ").from(2024);
    rules.add(tr("Black Consciousness Day"), on(11, 20)).in("RJ").from(2002);
    rules.add(tr("Saint George's Day"), on(4, 23)).in("RJ").from(2008);

    const std::string ownDay = tr("Regional holiday");
    rules.add(ownDay, on(7, 2)).in("BA");
    rules.add(ownDay, on(7, 9)).in("SP").from(1997);
    rules.add(ownDay, on(9, 20)).in("RS");
}

void addChilean(Rules& rules) {
    rules.addAll({newYear(), goodFriday(), holySaturday(), labourDay(), assumption(), allSaints(),
                  immaculateConception(), christmas()});
    rules.add(tr("2 January"), on(1, 2).onlyOn({Monday})).from(2017);
    rules.add(tr("Navy Day"), on(5, 21));
    rules.add(corpusChristi()).from(1987).until(1999);
    rules.add(corpusChristi()).from(2000).until(2006).moved(chileanMonday);
    rules.add(tr("Indigenous Peoples' Day"), listed({2021'06'21}));
    rules.add(tr("Indigenous Peoples' Day"), solar(90, -4)).from(2022);
    rules.add(peterAndPaul()).from(1986).until(1999);
    rules.add(peterAndPaul()).from(2000).moved(chileanMonday);
    rules.add(tr("Patron saint's day"), on(7, 16)).from(2007);
    rules.add(tr("Unity Day"), nth(1, Monday, 9)).from(1999).until(2001);
    rules.add(tr("Independence Day"), on(9, 18));
    rules.add(tr("Army Day"), on(9, 19));
    rules.add(tr("Bridge day"), on(9, 17).onlyOn({Monday})).from(2007);
    rules.add(tr("Bridge day"), on(9, 17).onlyOn({Friday})).from(2017);
    rules.add(tr("Bridge day"), on(9, 20).onlyOn({Friday})).from(2007);
    rules.add(tr("Columbus Day"), on(10, 12)).until(1999);
    rules.add(tr("Columbus Day"), on(10, 12)).from(2000).moved(chileanMonday);
    rules.add(reformationDay()).from(2008).moved({0, -4, 2, 0, 0, 0, 0});
    rules.add(oneOff({2002'04'24, 2004'09'17, 2010'09'17, 2010'09'20, 2017'04'19, 2022'09'16}));
}

void addColombian(Rules& rules) {
    constexpr Shift toNextMonday = {0, 6, 5, 4, 3, 2, 1};
    rules.addAll({newYear(), maundyThursday(), goodFriday(), labourDay(), immaculateConception(), christmas()});
    rules.add(tr("Independence Day"), on(7, 20));
    rules.add(tr("Battle of Boyacá"), on(8, 7));
    const Holiday sacredHeart = {tr("Sacred Heart"), easter() + 68};
    const Holiday columbus = {tr("Columbus Day"), on(10, 12)};
    const Holiday cartagena = {tr("Independence of Cartagena"), on(11, 11)};
    for (const Holiday& holiday : {epiphany(), saintJoseph(), ascension(), corpusChristi(), sacredHeart, peterAndPaul(),
                                   assumption(), columbus, allSaints(), cartagena}) {
        rules.add(holiday).until(1983);
        rules.add(holiday).from(1984).moved(toNextMonday);
    }
}

/// Maundy Thursday and Good Friday are days off in all but the law.
void addMexican(Rules& rules) {
    rules.addAll({newYear(), maundyThursday(), goodFriday(), labourDay(), christmas()});
    rules.add(tr("Constitution Day"), on(2, 5)).until(2005);
    rules.add(tr("Constitution Day"), nth(1, Monday, 2)).from(2006);
    rules.add(tr("Benito Juárez Day"), on(3, 21)).until(2006);
    rules.add(tr("Benito Juárez Day"), nth(3, Monday, 3)).from(2007);
    rules.add(tr("Independence Day"), on(9, 16));
    rules.add(tr("Revolution Day"), on(11, 20)).until(2005);
    rules.add(tr("Revolution Day"), nth(3, Monday, 11)).from(2006);
    for (int year = firstHolidayYear; year <= lastHolidayYear; year += 6)
        rules.add(tr("Inauguration Day"), on(year < 2024 ? 12 : 10, 1)).from(year).until(year);
}

void addPeruvian(Rules& rules) {
    rules.addAll({newYear(), maundyThursday(), goodFriday(), labourDay(), peterAndPaul(), allSaints(),
                  immaculateConception(), christmas()});
    rules.add(tr("Flag Day"), on(6, 7)).from(2024);
    rules.add(tr("Air Force Day"), on(7, 23)).from(2023);
    rules.add(tr("Independence Day"), on(7, 28).lasting(2));
    rules.add(tr("Battle of Junín"), on(8, 6)).from(2022);
    rules.add(tr("Patron saint's day"), on(8, 30));
    rules.add(tr("Navy Day"), on(10, 8));
    rules.add(tr("Battle of Ayacucho"), on(12, 9)).from(2022);
}

} // namespace

std::vector<Country> latinAmerica() {
    const std::vector<Region> brazilian = {
        {"BA", "Bahia"}, {"RJ", "Rio de Janeiro"}, {"RS", "Rio Grande do Sul"}, {"SP", "São Paulo"}};
    return {{"AR", tr("Argentina"), addArgentine}, {"BR", tr("Brazil"), addBrazilian, brazilian},
            {"CL", tr("Chile"), addChilean},       {"CO", tr("Colombia"), addColombian},
            {"MX", tr("Mexico"), addMexican},      {"PE", tr("Peru"), addPeruvian}};
}

} // namespace wayfold::calendars
