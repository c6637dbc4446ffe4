#pragma once

#include "engine/study/description.h"
#include "engine/table/table.h"

namespace wayfold {

/// The [service] section: survey trips that have a distance, but no times and costs.
struct SurveyService {
    enum class Unit : std::uint8_t { Kilometres, Metres, Miles };

    std::string distance;
    Unit unit = Unit::Kilometres;
    double detour = 1;

    void describe(Binder& binder);
};

Section surveyServiceSection();

/// The study has [[modes]] and a distance, and its rows are no GPS fixes.
bool usesSurveyService(const Study& study);

/// With each mode's time and cost. A mode's skims are columns of the table. Throws InputError.
Table withSurveyService(Table trips, const Study& study);
/// The columns that it reads.
Strings sourcesOfSurveyService(const Study& study);

} // namespace wayfold
