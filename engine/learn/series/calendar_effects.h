#pragma once

#include "engine/series/series_past.h"

namespace wayfold {

/// What the time of the year and the holidays multiply one series by, from a regression of its logarithm with a local
/// level. With steps of a day or less, the week is left to a profile.
class CalendarEffects {
public:
    CalendarEffects() = default;
    /// From the steps before `end`. It knows the kinds of days that `calendar` reaches.
    CalendarEffects(const SeriesPast& past, const StepCalendar& calendar, Step end);

    double ofSeason(const StepCalendar& calendar, int step) const;
    /// With longer steps, of their days, working days, holidays and Easter. Missing for a holiday that was never seen.
    /// A day off multiplies the mean of the working days.
    double ofHolidays(const StepCalendar& calendar, int step) const;

    /// What is added to a value of a longer step before its logarithm is taken.
    double offset() const { return offset_; }
    /// Of the logarithm, in each longer step.
    double drift() const { return drift_; }
    double gain() const { return gain_; }

    void serialize(Archive& archive) {
        archive(seasonal_, ofMakeup_, usualMakeups_, examples_, ofKinds_, ofBridges_, offset_, drift_, gain_);
    }

private:
    void fitDays(const SeriesPast& past, const StepCalendar& calendar, Step end);
    void fitLongSteps(const SeriesPast& past, const StepCalendar& calendar, Step end);

    /// Factors for each day of the year, or for each step of the main season. May be empty.
    Numbers seasonal_;
    /// The coefficients of StepCalendar::Makeup, and their usual sum at each step of the main season.
    Numbers ofMakeup_;
    Numbers usualMakeups_;
    /// For each kind of day, its first step, and factors for the steps of the day. Names
    /// would change with the language.
    Rows examples_;
    std::vector<Numbers> ofKinds_;
    double ofBridges_ = 1;
    double offset_ = 0;
    double drift_ = 0;
    double gain_ = 1;
};

} // namespace wayfold
