#pragma once

#include "engine/core/holidays/rules.h"

namespace wayfold::calendars {

struct Region {
    /// The second part of its ISO 3166-2 code.
    const char* code;
    /// As it is written there.
    const char* name;
};

struct Country {
    /// From ISO 3166.
    const char* code;
    std::string name;
    /// Holidays that always fall on a Sunday are left out, since they change no day.
    void (*addHolidays)(Rules&);
    std::vector<Region> regions = {};
};

// One source file each.
std::vector<Country> westernEurope();
std::vector<Country> northernEurope();
std::vector<Country> southernEurope();
std::vector<Country> easternEurope();
std::vector<Country> northAmerica();
std::vector<Country> latinAmerica();
std::vector<Country> asia();
std::vector<Country> oceania();
std::vector<Country> africa();

} // namespace wayfold::calendars
