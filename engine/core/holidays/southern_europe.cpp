#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addSharedByGreeceAndCyprus(Rules& rules) {
    const YearlyDates sunday = orthodoxEaster();
    rules.addAll({newYear(), epiphany(), goodFriday(sunday), easterMonday(sunday), whitMonday(sunday), assumption(),
                  christmas(), boxingDay()});
    rules.add(tr("Clean Monday"), sunday - 48);
    rules.add(tr("Greek Independence Day"), on(3, 25));
    rules.add(tr("Ochi Day"), on(10, 28));
}

void addCypriot(Rules& rules) {
    addSharedByGreeceAndCyprus(rules);
    rules.add(labourDay());
    rules.add(tr("National Day"), on(4, 1));
    rules.add(tr("Independence Day"), on(10, 1));
}

/// A decree moves Labour Day out of the Easter days, as a rule to the Tuesday.
void addGreek(Rules& rules) {
    addSharedByGreeceAndCyprus(rules);
    rules.add(labourDay()).except({2000, 2013, 2016, 2021, 2022, 2024, 2027});
    rules.add(tr("Labour Day"),
              listed({2000'05'02, 2013'05'07, 2016'05'03, 2021'05'04, 2022'05'02, 2024'05'07, 2027'05'04}));
}

/// A region here is a province, with the patron saint of its capital.
void addItalian(Rules& rules) {
    rules.addAll({newYear(), easterMonday(), labourDay(), assumption(), allSaints(), immaculateConception(),
                  christmas(), boxingDay()});
    rules.add(epiphany()).except({1978, 1979, 1980, 1981, 1982, 1983, 1984, 1985});
    rules.add(tr("Liberation Day"), on(4, 25));
    rules.add(tr("Republic Day"), on(6, 2)).from(2001);
    rules.add(tr("Saint Francis's Day"), on(10, 4)).from(2026);
    rules.add(oneOff({2011'03'17}));

    const std::string patron = tr("Patron saint's day");
    rules.add(patron, on(6, 24)).in("FI GE TO");
    rules.add(patron, on(6, 29)).in("RM");
    rules.add(patron, on(7, 15)).in("PA");
    rules.add(patron, on(9, 19)).in("NA");
    rules.add(patron, on(10, 4)).in("BO");
    rules.add(patron, on(11, 21)).in("VE");
    rules.add(patron, on(12, 7)).in("MI");
    rules.add(whitMonday()).in("BZ");
}

void addMaltese(Rules& rules) {
    rules.addAll({newYear(), goodFriday(), saintJoseph(), labourDay(), peterAndPaul(), assumption(),
                  immaculateConception(), christmas()});
    rules.add(tr("Patron saint's day"), on(2, 10));
    rules.add(tr("Freedom Day"), on(3, 31)).from(1979);
    rules.add(tr("Sette Giugno"), on(6, 7)).from(1989);
    rules.add(tr("Victory Day"), on(9, 8));
    rules.add(tr("Independence Day"), on(9, 21));
    rules.add(tr("Republic Day"), on(12, 13)).from(1975);
}

void addPortuguese(Rules& rules) {
    rules.addAll({newYear(), goodFriday(), labourDay(), assumption(), immaculateConception(), christmas()});
    rules.add(tr("Freedom Day"), on(4, 25)).from(1975);
    rules.add(tr("National Day"), on(6, 10));
    const std::vector<int> austerity = {2013, 2014, 2015};
    rules.add(corpusChristi()).except(austerity);
    rules.add(tr("Republic Day"), on(10, 5)).except(austerity);
    rules.add(allSaints()).except(austerity);
    rules.add(tr("Restoration of Independence"), on(12, 1)).except(austerity);

    rules.add(tr("Patron saint's day"), on(6, 13)).in("11");
    rules.add(saintJohn()).in("13");
}

/// Each community picks some of its days anew every year. These are the ones that it picks as a rule.
void addSpanishCommunities(Rules& rules) {
    rules.add(maundyThursday()).in("AN AR AS CB CL CM CN EX GA IB MC MD NC PV RI");
    rules.add(easterMonday()).in("CT IB NC PV RI VC");
    rules.add(saintJoseph()).in("MC VC");
    rules.add(corpusChristi()).in("CM").from(2011);
    rules.add(saintJohn()).in("CT");
    rules.add(saintJohn()).in("VC").from(2019);
    rules.add(tr("Saint James's Day"), on(7, 25)).in("GA NC PV");
    rules.add(tr("Patron saint's day"), on(9, 15)).in("CB");
    rules.add(tr("Patron saint's day"), on(12, 3)).in("NC").alsoOff(sundayToMonday);
    rules.add(tr("Galician Literature Day"), on(5, 17)).in("GA");
    rules.add(boxingDay()).in("CT IB");

    const std::string ownDay = tr("Regional holiday");
    rules.add(ownDay, on(2, 28)).in("AN").alsoOff(sundayToMonday);
    rules.add(ownDay, on(3, 1)).in("IB");
    rules.add(ownDay, on(4, 23)).in("AR CL").alsoOff(sundayToMonday);
    rules.add(ownDay, on(5, 2)).in("MD").alsoOff(sundayToMonday);
    rules.add(ownDay, on(5, 30)).in("CN");
    rules.add(ownDay, on(5, 31)).in("CM");
    rules.add(ownDay, on(6, 9)).in("MC RI").alsoOff(sundayToMonday);
    rules.add(ownDay, on(7, 28)).in("CB");
    rules.add(ownDay, on(9, 8)).in("AS EX").alsoOff(sundayToMonday);
    rules.add(ownDay, on(9, 11)).in("CT");
    rules.add(ownDay, on(10, 9)).in("VC");
}

void addSpanish(Rules& rules) {
    const Holiday nationalDay = {tr("National Day"), on(10, 12)};
    const Holiday constitutionDay = {tr("Constitution Day"), on(12, 6)};
    const std::string_view givingMondays = "AN AR AS CL EX MC";
    rules.add(goodFriday());
    for (const Holiday& holiday : {newYear(), epiphany(), labourDay(), assumption(), nationalDay, allSaints(),
                                   constitutionDay, immaculateConception(), christmas()}) {
        rules.add(holiday).notIn(givingMondays);
        rules.add(holiday).in(givingMondays).alsoOff(sundayToMonday);
    }
    addSpanishCommunities(rules);
}

} // namespace

std::vector<Country> southernEurope() {
    const std::vector<Region> italian = {{"BO", "Bologna"}, {"BZ", "Bolzano"}, {"FI", "Firenze"}, {"GE", "Genova"},
                                         {"MI", "Milano"},  {"NA", "Napoli"},  {"PA", "Palermo"}, {"RM", "Roma"},
                                         {"TO", "Torino"},  {"VE", "Venezia"}};
    const std::vector<Region> portuguese = {{"11", "Lisboa"}, {"13", "Porto"}};
    const std::vector<Region> spanish = {{"AN", "Andalucía"},       {"AR", "Aragón"},    {"AS", "Asturias"},
                                         {"CN", "Canarias"},        {"CB", "Cantabria"}, {"CM", "Castilla-La Mancha"},
                                         {"CL", "Castilla y León"}, {"CT", "Catalunya"}, {"VC", "Comunitat Valenciana"},
                                         {"EX", "Extremadura"},     {"GA", "Galicia"},   {"IB", "Illes Balears"},
                                         {"RI", "La Rioja"},        {"MD", "Madrid"},    {"MC", "Murcia"},
                                         {"NC", "Navarra"},         {"PV", "País Vasco"}};
    return {{"CY", tr("Cyprus"), addCypriot}, {"ES", tr("Spain"), addSpanish, spanish},
            {"GR", tr("Greece"), addGreek},   {"IT", tr("Italy"), addItalian, italian},
            {"MT", tr("Malta"), addMaltese},  {"PT", tr("Portugal"), addPortuguese, portuguese}};
}

} // namespace wayfold::calendars
