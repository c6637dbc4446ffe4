#include "engine/core/holidays/countries.h"

#include "engine/core/error.h"
#include "engine/core/holidays/regions.h"

#include <QString>

#include <algorithm>

namespace wayfold {
namespace {

using calendars::Country;

/// Made anew for each call, since the names follow the language.
std::vector<Country> allCountries() {
    using namespace calendars;
    std::vector<Country> countries;
    for (const auto part : {westernEurope, northernEurope, southernEurope, easternEurope, northAmerica, latinAmerica,
                            asia, oceania, africa})
        std::ranges::move(part(), std::back_inserter(countries));
    return countries;
}

std::vector<Choice> sortedByLabel(std::vector<Choice> choices) {
    // Decomposed, an accented letter sorts with its plain one in any locale.
    const auto keyOf = [](const Choice& choice) {
        return QString::fromStdString(choice.label).normalized(QString::NormalizationForm_D).toCaseFolded();
    };
    std::ranges::sort(choices, {}, keyOf);
    return choices;
}

std::vector<Choice> regionsOf(const Country& country) {
    std::vector<Choice> regions;
    regions.reserve(country.regions.size());
    for (const auto& [code, name] : country.regions)
        regions.push_back({std::string(country.code) + "-" + code, name});
    return regions;
}

/// The second part of the region's code, as rules give it.
std::string_view codeWithin(const Country& country, std::string_view region) {
    const Strings ids = transformed(regionsOf(country), &Choice::id);
    if (const int position = findName(ids, region); position >= 0)
        return country.regions[position].code;
    if (ids.empty())
        throw InputError(
            tr("“%1” is not a region of the chosen country (%2). Leave the region empty.").arg(region, country.name));
    throw InputError(tr("“%1” is not a region of the chosen country (%2). Choose one of %3, or none.")
                         .arg(region, country.name, quotedList(ids)));
}

} // namespace

std::vector<Choice> holidayCountries() {
    const auto choiceOf = [](const Country& country) { return Choice{country.code, country.name}; };
    return sortedByLabel(transformed(allCountries(), choiceOf));
}

std::vector<Choice> holidayRegions() {
    std::vector<Choice> regions;
    for (const Country& country : allCountries())
        std::ranges::move(regionsOf(country), std::back_inserter(regions));
    return regions;
}

Strings countriesWithHolidayRegions() {
    Strings codes;
    for (const Country& country : allCountries())
        if (!country.regions.empty())
            codes.emplace_back(country.code);
    return codes;
}

std::vector<SpecialDay> publicHolidays(std::string_view country) {
    return publicHolidays(country, {});
}

std::vector<SpecialDay> publicHolidays(std::string_view country, std::string_view region) {
    for (const Country& known : allCountries()) {
        if (folded(known.code) != folded(country))
            continue;
        calendars::Rules rules;
        known.addHolidays(rules);
        return rules.daysOf(region.empty() ? region : codeWithin(known, region));
    }
    if (!region.empty())
        throw InputError(tr("The region “%1” needs its country. Choose the country too, or no region.").arg(region));
    return {};
}

} // namespace wayfold
