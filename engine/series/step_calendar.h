#pragma once

#include "engine/series/history.h"

#include <array>

namespace wayfold {

/// What the calendar says of each step of a history, and of the steps after it.
class StepCalendar {
public:
    /// Days that lie further from a holiday are ordinary ones.
    static constexpr int reach = 3;

    /// Of a step of a day or less.
    struct Day {
        /// Days of one kind have the same holiday nearby, lie as far from it, and are all working days or all free
        /// ones. -1 for an ordinary day.
        int kind = -1;
        /// Numbers the holidays by their names; -1 for none.
        int holiday = -1;
        /// Negative before the holiday.
        int daysAfterHoliday = reach + 1;
        bool isOwn = false;
        bool isFree = false;
        /// It is given in place of a holiday on the weekend, and is seldom as quiet as that one.
        bool standsIn = false;
        int weekday = 0;
        int ofYear = 0;
        /// The step's place in its day.
        int slot = 0;

        bool isHoliday() const { return daysAfterHoliday == 0; }
        /// A public holiday from Monday to Friday. Which of them it is makes no difference to it.
        bool isDayOff() const { return isHoliday() && !isOwn && !isFree; }
        /// A Monday or Friday between a holiday and the weekend.
        bool isBridge() const {
            return (weekday == 0 && daysAfterHoliday == -1) || (weekday == 4 && daysAfterHoliday == 1);
        }
    };

    /// Of a longer step: ln(its days), and the shares of them that are working days, holidays and days of Easter.
    using Makeup = std::array<double, 4>;

    /// For the steps before `end`.
    StepCalendar(const History& history, Step end);

    Step end() const { return Step{static_cast<int>(days_.size())}; }
    bool hasDays() const { return makeups_.empty(); }
    const Day& dayOf(int step) const { return days_[step]; }
    const Makeup& makeupOf(int step) const { return makeups_[step]; }
    int kinds() const { return static_cast<int>(stepsOfKinds_.size()); }
    /// The kind of the day's holiday itself, in years in which it falls otherwise; -1 for none.
    int kindInOtherYears(const Day& day, bool isFree, bool standsIn) const;
    /// In rising order.
    const Rows& stepsOfKind(int kind) const { return stepsOfKinds_[kind]; }
    /// The same time on the latest such weekday, which may be the step's own day or lie before the data. 0 for Monday.
    int onWeekday(int step, int weekday) const { return step - (days_[step].weekday + 7 - weekday) % 7 * stepsInADay_; }

private:
    void describeDays(const History& history);

    std::vector<Day> days_;
    std::vector<Makeup> makeups_;
    std::vector<Rows> stepsOfKinds_;
    int stepsInADay_;
};

} // namespace wayfold
