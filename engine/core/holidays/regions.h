#pragma once

#include "engine/core/holidays.h"

namespace wayfold {

/// The regions whose holidays are known, by their ISO 3166-2 codes, such as DE-BY.
std::vector<Choice> holidayRegions();
Strings countriesWithHolidayRegions();

/// The country's holidays as that region keeps them, or as most of the country does when `region` is empty. Throws
/// InputError when it is not a region of that country.
std::vector<SpecialDay> publicHolidays(std::string_view country, std::string_view region);

} // namespace wayfold
