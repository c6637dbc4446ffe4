#include "engine/core/holidays/countries.h"
#include "engine/core/holidays/feasts.h"

namespace wayfold::calendars {
namespace {

/// The major days on which a state's offices close. The federal days count in every state.
void addAmericanStates(Rules& rules) {
    rules.add(tr("Day after Thanksgiving"), nth(4, Thursday, 11) + 1)
        .in("CA DE FL GA IA IL IN KS KY MD ME MI MN NC NE NH NM NV OK PA SC TN TX VA WA WV");
    rules.add(christmasEve()).in("AR KY MI NC SC TX WI");
    rules.add(boxingDay()).in("NC SC TX");
    rules.add(newYearsEve()).in("KY MI WI");
    rules.add(goodFriday()).in("CT DE HI IN KY LA NC ND NJ TN");
    rules.add(tr("Carnival"), easter() - 47).in("LA");
    rules.add(tr("Lincoln's Birthday"), on(2, 12)).in("CT IL MO NY").alsoOff(toNearestWeekday);
    rules.add(tr("Cesar Chavez Day"), on(3, 31)).in("CA").from(2001).alsoOff(sundayToMonday);
    rules.add(tr("Patriots' Day"), nth(3, Monday, 4)).in("MA ME");
    rules.add(tr("Emancipation Day"), on(4, 16)).in("DC").from(2005).alsoOff(toNearestWeekday);
    rules.add(tr("Prince Kuhio Day"), on(3, 26)).in("HI").alsoOff(toNearestWeekday);
    rules.add(tr("Kamehameha Day"), on(6, 11)).in("HI").alsoOff(toNearestWeekday);
    rules.add(tr("Seward's Day"), lastOf(Monday, 3)).in("AK");
    rules.add(tr("Victory Day"), nth(2, Monday, 8)).in("RI");

    const std::string ownDay = tr("Regional holiday");
    rules.add(ownDay, on(6, 20)).in("WV").alsoOff(toNearestWeekday);
    rules.add(ownDay, on(7, 24)).in("UT").alsoOff(toNearestWeekday);
    rules.add(ownDay, on(8, 16)).in("VT").alsoOff(toNearestWeekday);
    rules.add(ownDay, nth(3, Friday, 8)).in("HI");
    rules.add(ownDay, on(10, 18)).in("AK").alsoOff(toNearestWeekday);
    rules.add(ownDay, on(10, 31)).in("NV").until(1999);
    rules.add(ownDay, lastOf(Friday, 10)).in("NV").from(2000);
}

void addAmerican(Rules& rules) {
    rules.add(newYear()).alsoOff(toNearestWeekday);
    rules.add(tr("Martin Luther King Day"), nth(3, Monday, 1)).from(1986);
    rules.add(tr("Presidents' Day"), nth(3, Monday, 2));
    rules.add(tr("Memorial Day"), lastOf(Monday, 5));
    rules.add(tr("Juneteenth"), on(6, 19)).from(2021).alsoOff(toNearestWeekday);
    rules.add(tr("Independence Day"), on(7, 4)).alsoOff(toNearestWeekday);
    rules.add(tr("Labour Day"), nth(1, Monday, 9));
    rules.add(tr("Columbus Day"), nth(2, Monday, 10));
    rules.add(tr("Veterans Day"), on(11, 11)).alsoOff(toNearestWeekday);
    rules.add(tr("Thanksgiving"), nth(4, Thursday, 11));
    rules.add(christmas()).alsoOff(toNearestWeekday);
    addAmericanStates(rules);
}

/// Without a region, those of most provinces.
void addCanadian(Rules& rules) {
    rules.add(newYear()).madeUp(weekendToMonday);
    rules.add(goodFriday());
    rules.add(tr("Victoria Day"), firstFrom(Monday, 5, 18)).notIn("NB NL NS PE");
    rules.add(tr("National Day"), on(7, 1)).madeUp(weekendToMonday);
    rules.add(tr("Labour Day"), nth(1, Monday, 9));
    rules.add(tr("Thanksgiving"), nth(2, Monday, 10)).notIn("NB NL NS PE");
    rules.add(tr("Remembrance Day"), on(11, 11)).notIn("MB ON QC");
    rules.add(christmas()).madeUp(weekendToMonday);
    rules.add(boxingDay()).in("ON").madeUp(weekendToMonday);

    const std::string familyDay = tr("Family Day");
    rules.add(familyDay, nth(3, Monday, 2)).in("AB").from(1990);
    rules.add(familyDay, nth(3, Monday, 2)).in("SK").from(2007);
    rules.add(familyDay, nth(3, Monday, 2)).in("MB ON").from(2008);
    rules.add(familyDay, nth(2, Monday, 2)).in("PE").from(2009).until(2009);
    rules.add(familyDay, nth(3, Monday, 2)).in("PE").from(2010);
    rules.add(familyDay, nth(2, Monday, 2)).in("BC").from(2013).until(2018);
    rules.add(familyDay, nth(3, Monday, 2)).in("BC").from(2019);
    rules.add(familyDay, nth(3, Monday, 2)).in("NS").from(2015);
    rules.add(familyDay, nth(3, Monday, 2)).in("NB").from(2018);

    rules.add(tr("Indigenous Peoples' Day"), on(6, 21)).in("NT").from(2001);
    rules.add(tr("Indigenous Peoples' Day"), on(6, 21)).in("YT").from(2017);
    rules.add(saintJohn()).in("QC").alsoOff(sundayToMonday);
    rules.add(tr("Regional holiday"), on(7, 9)).in("NU").from(2020);
    rules.add(tr("August holiday"), nth(1, Monday, 8)).in("BC NB NT NU ON SK"); // By custom in Ontario.
    rules.add(tr("August holiday"), nth(3, Monday, 8)).in("YT");
    rules.add(tr("Day of Reconciliation"), on(9, 30)).in("NT NU PE").from(2022);
    rules.add(tr("Day of Reconciliation"), on(9, 30)).in("BC YT").from(2023);
    rules.add(tr("Day of Reconciliation"), on(9, 30)).in("MB").from(2024);
    rules.add(oneOff({2022'09'19})).in("BC NB NL NS PE YT");
}

} // namespace

std::vector<Country> northAmerica() {
    const std::vector<Region> canadian = {{"AB", "Alberta"},
                                          {"BC", "British Columbia"},
                                          {"MB", "Manitoba"},
                                          {"NB", "New Brunswick"},
                                          {"NL", "Newfoundland and Labrador"},
                                          {"NT", "Northwest Territories"},
                                          {"NS", "Nova Scotia"},
                                          {"NU", "Nunavut"},
                                          {"ON", "Ontario"},
                                          {"PE", "Prince Edward Island"},
                                          {"QC", "Québec"},
                                          {"SK", "Saskatchewan"},
                                          {"YT", "Yukon"}};
    const std::vector<Region> american = {
        {"AL", "Alabama"},        {"AK", "Alaska"},         {"AZ", "Arizona"},
        {"AR", "Arkansas"},       {"CA", "California"},     {"CO", "Colorado"},
        {"CT", "Connecticut"},    {"DE", "Delaware"},       {"DC", "District of Columbia"},
        {"FL", "Florida"},        {"GA", "Georgia"},        {"HI", "Hawaii"},
        {"ID", "Idaho"},          {"IL", "Illinois"},       {"IN", "Indiana"},
        {"IA", "Iowa"},           {"KS", "Kansas"},         {"KY", "Kentucky"},
        {"LA", "Louisiana"},      {"ME", "Maine"},          {"MD", "Maryland"},
        {"MA", "Massachusetts"},  {"MI", "Michigan"},       {"MN", "Minnesota"},
        {"MS", "Mississippi"},    {"MO", "Missouri"},       {"MT", "Montana"},
        {"NE", "Nebraska"},       {"NV", "Nevada"},         {"NH", "New Hampshire"},
        {"NJ", "New Jersey"},     {"NM", "New Mexico"},     {"NY", "New York"},
        {"NC", "North Carolina"}, {"ND", "North Dakota"},   {"OH", "Ohio"},
        {"OK", "Oklahoma"},       {"OR", "Oregon"},         {"PA", "Pennsylvania"},
        {"RI", "Rhode Island"},   {"SC", "South Carolina"}, {"SD", "South Dakota"},
        {"TN", "Tennessee"},      {"TX", "Texas"},          {"UT", "Utah"},
        {"VT", "Vermont"},        {"VA", "Virginia"},       {"WA", "Washington"},
        {"WV", "West Virginia"},  {"WI", "Wisconsin"},      {"WY", "Wyoming"}};
    return {{"CA", tr("Canada"), addCanadian, canadian}, {"US", tr("United States"), addAmerican, american}};
}

} // namespace wayfold::calendars
