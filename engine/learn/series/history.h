#pragma once

#include "engine/core/graph.h"
#include "engine/core/holidays.h"
#include "engine/core/matrix.h"

namespace wayfold {

/// A value for every zone at evenly spaced times.
struct History {
    /// Steps × zones; missing in gaps.
    Matrix observed;
    /// The same with each gap filled from earlier steps alone.
    Matrix filled;
    Graph graph;
    /// Seconds since 1970 on the local clock, and between steps.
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

    int steps() const { return static_cast<int>(observed.rows()); }
    int zones() const { return static_cast<int>(observed.cols()); }
    double timeOf(int t) const { return start + t * step; }
    /// In steps, at least 1.
    int day() const;
    int week() const;

    /// A gap takes the value of a week earlier, else the one before it, else 0.
    void fillGaps();
    /// Clamped to the first step.
    double at(int t, int zone) const { return filled(std::max(t, 0), zone); }
    /// The latest value that a forecast for t may read, a whole number of `period`s before t.
    double periodsBack(int t, int zone, int period) const;
    /// The zone's mean at this time of the week, over other weeks that a forecast for t may know: the training steps
    /// and those up to t − horizon. Without such a week, the same for this time of day; without that, the last value.
    double profile(int t, int zone) const;
    /// The steps of that mean for one period, such as a week.
    Rows profileSteps(int t, int period) const;
    /// A forecast for t may know `other`. One for a training step also knows the later training steps.
    bool mayKnow(int other, int t) const {
        return other >= 0 && other < steps() && std::abs(other - t) >= horizon && (other < t || other < trainingSteps);
    }
    /// Missing when all of them are gaps.
    double meanAt(const Rows& someSteps, int zone) const;
    bool isHoliday(int t) const { return holidays.on(timeOf(t)) != nullptr; }
    /// Each zone's mean over the training steps.
    Vector levels() const;
    History firstSteps(int count) const;

    void serialize(Archive& archive) {
        archive(observed, filled, graph, start, step, horizon, trainingSteps, holidays, isCount, followsLevel);
    }
};

} // namespace wayfold
