#pragma once

#include "engine/core/graph.h"
#include "engine/core/holidays.h"
#include "engine/core/matrix.h"
#include "engine/core/text.h"
#include "engine/series/time_axis.h"

#include <algorithm>

namespace wayfold {

/// The panel that every study of series works on: a value for each key at each step, with its gaps and its graph. A
/// "zone" is any of its series.
struct History {
    /// Steps × zones; missing in gaps.
    Matrix observed;
    /// The same with each gap filled from earlier steps alone.
    Matrix filled;
    Graph graph;
    /// Seconds since 1970 on the local clock, and between steps. axis() reads them.
    double start = 0;
    double step = 3600;
    /// A forecast for step t may read steps up to t − horizon.
    int horizon = 1;
    /// The steps before this are training steps.
    int trainingSteps = 0;
    /// Also beyond the data. Profiles leave them out.
    SpecialDays holidays;
    /// The values are numbers of trips, and not speeds.
    bool isCount = true;
    /// Models work relative to each zone's recent level.
    bool followsLevel = false;
    /// Where set, a step is so many months of the calendar, whatever `step` says.
    int months = 0;
    /// The id of each zone.
    Strings keys;
    /// A second measurement of the same cells, such as the volumes beside speeds. It may be empty.
    Matrix companion;

    TimeAxis axis() const {
        return months > 0 ? TimeAxis::ofMonths({start}, months) : TimeAxis::ofSeconds({start}, step);
    }
    int steps() const { return static_cast<int>(observed.rows()); }
    int zones() const { return static_cast<int>(observed.cols()); }
    /// The first step beyond the data.
    Step end() const { return Step{steps()}; }
    double timeOf(int t) const { return axis().timeOf(Step{t}).seconds; }
    bool isHoliday(int t) const { return holidays.on(timeOf(t)) != nullptr; }
    bool isGap(Step t, SeriesId zone) const { return t < end() && std::isnan(observed(t, zone)); }

    /// A gap takes the value of the longest season before, else the one before it, else 0.
    void fillGaps();
    /// Clamped to the first step.
    double at(int t, int zone) const { return filled(std::max(t, 0), zone); }
    /// The latest value that a forecast for t may read, a whole number of `period`s before t. Where that lies before
    /// the data, the next shorter season stands in.
    double periodsBack(int t, int zone, int period) const { return at(stepPeriodsBack(t, period), zone); }
    int stepPeriodsBack(int t, int period) const;
    /// A forecast for t may know `other`. One for a training step also knows the later training steps.
    bool mayKnow(int other, int t) const {
        return other >= 0 && other < steps() && std::abs(other - t) >= horizon && (other < t || other < trainingSteps);
    }
    /// The zone's mean at this point of the longest season, over nearby seasons that a forecast for t may know. Without
    /// one, the same for shorter seasons; without those, the last value.
    double profile(int t, int zone) const;
    /// The steps of that mean for one period, such as a week.
    Rows profileSteps(int t, int period) const;
    /// Each zone's mean over the training steps.
    Vector levels() const;
    /// Each zone's sum over all steps; missing for one without data.
    Numbers totals() const;

    History firstSteps(int count) const;
    History atHorizon(int stepsAhead) const;
    /// Puts the values of `later` in from step `first` on, in place of any that are there. Gaps are not filled.
    void continueWith(const History& later, Step first);

    void serialize(Archive& archive) {
        archive(observed, filled, graph, start, step, horizon, trainingSteps, holidays, isCount, followsLevel, months,
                keys, companion);
    }

    // For outside programs. The engine asks the axis for its seasons, and UsualValue for means.
    int day() const { return axis().stepsIn(secondsPerDay); }
    int week() const { return axis().stepsIn(7 * secondsPerDay); }
    double meanAt(const Rows& someSteps, int zone) const;
};

/// A gap takes the last value before it. Where there is none, it takes the zone's `first`, or else 0.
Matrix carriedForward(Matrix values, const Numbers& first);

} // namespace wayfold
