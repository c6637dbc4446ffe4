#pragma once

#include "engine/learn/series/history.h"

#include <map>

namespace wayfold {

/// One value for each zone.
using ByZone = Eigen::ArrayXd;

/// What can be expected of every zone at a step, from what a forecast for that step may know. Results are kept, so one
/// object serves one thread, and a history that does not change.
class UsualCounts {
public:
    explicit UsualCounts(const History& history) : history_(history) {}

    /// As History::at().
    ByZone seen(int t) const { return history_.filled.row(std::max(t, 0)); }
    /// As History::profile() and similarDays().
    const ByZone& profile(int t);
    const ByZone& similar(int t);
    /// The profile on an ordinary day. On a holiday, what the other holidays were like.
    const ByZone& ofTheDay(int t);
    /// The mean at this time of day over the last seven days that are known.
    const ByZone& recentDays(int t);

    /// Seen / profile over the ordinary steps among the last `steps` up to `known`. Zones with few trips lean on all
    /// zones.
    ByZone levelRatio(int known, int steps);
    /// The level ratio that a forecast for t counts on: of the last day, and for longer horizons also of the last week.
    /// It stays near 1 until the change is more than days differ anyway.
    const ByZone& level(int t);
    /// The mean profile over the last known week, at that level.
    ByZone typicalCount(int t);
    /// What the day's being a holiday multiplies a count by.
    ByZone holidayFactor(int t);

private:
    using Kept = std::map<int, ByZone>;
    /// Sums over the ordinary steps of a span.
    struct Sums {
        int last = -1;
        ByZone seen;
        ByZone usual;
    };

    ByZone meanOrProfile(const Rows& steps, int t) const;
    /// What a holiday is compared with: Sundays for a public one, and its own weekday for one of the user's.
    const ByZone& referenceFor(int t, const SpecialDay& day);
    ByZone ofHoliday(int t, const SpecialDay& day);
    const Sums& sumsUpTo(int known, int span);

    const History& history_;
    Kept profiles_;
    Kept similar_;
    Kept ofTheDay_;
    Kept recentDays_;
    Kept levels_;
    /// By span; each slides along with the steps that are asked for.
    std::map<int, Sums> sums_;
};

/// (seen + c) / (usual + c). The damping c keeps the ratios of quiet zones near 1.
ByZone dampedRatio(const ByZone& seen, const ByZone& usual, double damping);

} // namespace wayfold
