#pragma once

#include "engine/core/holidays.h"
#include "engine/fitting/score_book.h"
#include "engine/regression/regression_data.h"
#include "engine/study/description.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The [calendar] section.
struct CalendarSpec {
    std::string country;
    std::string file;
    std::string date;
    std::string until;
    std::string name;
    std::string region;

    void describe(Binder& binder);
};

Section calendarSection();

/// The public holidays and the user's own days that a study asks for.
SpecialDays specialDaysOf(const Study& study, const StudyData& data, Health& health);

/// Adds flags for the row's day, the days around it, and the days that its lags come from. Nothing without days.
void addHolidayInputs(const SpecialDays& days, RegressionData& prepared);

/// Adds the segment `holidays`, where there are any.
void addHolidaySegment(const SpecialDays& days, const RegressionData& prepared, std::vector<Segment>& segments);

/// Says so when no such day lies in the training rows, where models could learn from it.
void noteUnlearnedHolidays(const SpecialDays& days, const RegressionData& prepared, const Fold& fold, Health& health);

} // namespace wayfold
