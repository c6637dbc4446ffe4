#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

void addSouthAfrican(Rules& rules) {
    rules.addAll({goodFriday(), easterMonday()});
    for (const Holiday& holiday : {newYear(), labourDay(), christmas(), boxingDay()})
        rules.add(holiday).alsoOff(sundayToMonday, 1995);
    const auto addSince1995 = [&](const std::string& name, const YearlyDates& dates) {
        rules.add(name, dates).from(1995).alsoOff(sundayToMonday);
    };
    addSince1995(tr("Human Rights Day"), on(3, 21));
    addSince1995(tr("Freedom Day"), on(4, 27));
    addSince1995(tr("Youth Day"), on(6, 16));
    addSince1995(tr("Women's Day"), on(8, 9));
    addSince1995(tr("Heritage Day"), on(9, 24));
    addSince1995(tr("Day of Reconciliation"), on(12, 16));
    rules.add(tr("Election Day"), listed({1999'06'02, 2000'12'05, 2004'04'14, 2006'03'01, 2009'04'22, 2011'05'18,
                                          2014'05'07, 2016'08'03, 2019'05'08, 2021'11'01, 2024'05'29}));
    rules.add(oneOff({1999'12'31, 2000'01'03, 2008'05'02, 2011'12'27, 2016'12'27, 2022'12'27, 2023'12'15}));
}

} // namespace

std::vector<Country> africa() {
    return {{"ZA", tr("South Africa"), addSouthAfrican}};
}

} // namespace wayfold::calendars
