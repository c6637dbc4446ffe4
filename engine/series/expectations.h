#pragma once

#include "engine/series/usual_value.h"

#include <map>

namespace wayfold {

/// What can be expected of every series at a step, from what a forecast for that step may know: its usual values, what
/// holidays do to them, and its recent level. Results are kept, so one object serves one thread, and a history that
/// does not change.
class Expectations {
public:
    explicit Expectations(const History& history) : history_(history), axis_(history.axis()) {}

    /// As History::at().
    BySeries seen(Step t) const { return history_.filled.row(std::max<int>(t, 0)); }
    /// As UsualValue. The profile stands in where the others find no value.
    const BySeries& profile(Step t);
    const BySeries& similar(Step t);
    const BySeries& recentDays(Step t);
    /// The profile on an ordinary day. On a holiday, what the other holidays were like.
    const BySeries& ofTheDay(Step t);
    /// What the day's being a holiday multiplies a value by.
    BySeries holidayFactor(Step t);

    /// Seen / profile over the ordinary steps among the last `steps` up to `known`. Small series lean on all series.
    BySeries levelRatio(Step known, int steps);
    /// The level ratio that a forecast for t counts on: of the shortest season, and for longer horizons also of the
    /// longest. It stays near 1 until the change is more than seasons differ anyway.
    const BySeries& level(Step t);
    /// The mean profile over the last known longest season, at that level.
    BySeries typical(Step t);

private:
    using Kept = std::map<Step, BySeries>;
    /// Sums over the ordinary steps of a span.
    struct Sums {
        Step last{-1};
        BySeries seen;
        BySeries usual;
    };

    /// What a holiday is compared with: Sundays for a public one, and its own weekday for one of the user's.
    const BySeries& referenceFor(Step t, const SpecialDay& day);
    BySeries ofHoliday(Step t, const SpecialDay& day);
    const Sums& sumsUpTo(Step known, int span);

    const History& history_;
    TimeAxis axis_;
    Kept profiles_;
    Kept similar_;
    Kept ofTheDay_;
    Kept recentDays_;
    Kept levels_;
    /// By span; each slides along with the steps that are asked for.
    std::map<int, Sums> sums_;
};

/// The usual damping, as a share of the mean series. A series much smaller than that says little by itself.
inline constexpr double dampingShare = 0.1;
/// (seen + c) / (usual + c). The damping c keeps the ratios of quiet series near 1.
BySeries dampedRatio(const BySeries& seen, const BySeries& usual, double damping);
/// The weighted mean over each series' neighbours; an island takes its own value.
BySeries aroundEach(const Graph& graph, const BySeries& values);

} // namespace wayfold
