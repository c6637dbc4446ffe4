#pragma once

#include "engine/series/time_axis.h"

#include <bitset>

namespace wayfold {

/// The times from `first` to `last`, in seconds.
struct TimeSpan {
    double first = -infinity;
    double last = infinity;

    bool holds(double time) const { return time >= first && time <= last; }
};

/// When a file has records, as opposed to the steps that a study puts them in.
class RecordTimes {
public:
    /// In any order, and with repeats. Missing ones are passed over, and at least one must be known.
    explicit RecordTimes(Numbers times);

    /// In rising order, each once.
    const Numbers& all() const { return times_; }
    /// The median time between them; missing where there is only one.
    double usualInterval() const { return usualInterval_; }
    /// The same, but in months where the records keep to one day of the month, or to its first or last days.
    StepLength spacing() const;
    /// Two times in a row that are no whole number of spacing()s apart, where that holds for more than a tenth of all.
    std::optional<TimeSpan> unevenPair() const;
    /// For people, and no finer than the spacing.
    std::string labelOf(double time) const;

    /// From when on records come at which interval, where that changes. Otherwise there is one, the usual interval.
    struct Stretch {
        double from = 0;
        double interval = 0;
    };
    std::vector<Stretch> stretches() const;

    /// Without the few times at either end that lie far from all others, as those of a wrong clock do.
    TimeSpan withoutStrays() const;
    /// Why the rows at those times are left out.
    std::string describeStrays() const;
    /// Without a first or last step whose records start later, or end earlier, than those of the other steps do.
    TimeSpan ofWholeSteps(const TimeAxis& axis) const;

private:
    Numbers times_;
    double usualInterval_ = missing;
};

/// The times of day that have no record on any of at least seven days.
class ClosingHours {
public:
    /// The day is cut into slots of that many seconds. Nothing is closed unless two or more of them make a day.
    ClosingHours(const RecordTimes& times, double slot);

    bool holds(Time time) const { return !isClosed_.empty() && isClosed_[slotOf(time)]; }
    double hours() const;

private:
    std::size_t slotOf(Time time) const;

    double slot_;
    std::vector<bool> isClosed_;
};

/// The days of the week that have no record in any of at least seven weeks.
class ClosingDays {
public:
    /// None.
    ClosingDays() = default;
    explicit ClosingDays(const RecordTimes& times);

    bool holds(Time time) const { return isClosed_[time.weekday()]; }
    int count() const { return static_cast<int>(isClosed_.count()); }

private:
    std::bitset<7> isClosed_;
};

} // namespace wayfold
