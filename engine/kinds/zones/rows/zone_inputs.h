#pragma once

#include "engine/core/text.h"
#include "engine/learn/series/usual_counts.h"

namespace wayfold {

struct ZoneInput {
    const char* name;
    ByZone values;
};

/// What regressors see of every zone, for one step after another. Stored models find their inputs by name, so an input
/// whose meaning changes needs a new name. The first is the last known count.
class ZoneInputs {
public:
    /// A history that follows the level gets inputs that are relative to it, and of the others only those in `also`.
    ZoneInputs(const History& history, int first, Strings also);

    std::vector<ZoneInput> next();
    /// The typical count of a zone at the step that next() gave. It is no input, since it would tell trees the date.
    double overallLevel() const { return overallLevel_; }

private:
    std::vector<ZoneInput> absoluteInputs(int t);
    std::vector<ZoneInput> relativeInputs(int t);
    /// recent ← 0.9 recent + 0.1 new, a half-life of about six steps.
    void remember(int t);
    /// t − ⌈horizon / period⌉ × period
    int wholePeriodsBefore(int t, int period) const;
    ByZone periodsBack(int t, int period) const;
    /// The weighted mean over each zone's neighbours; an island takes its own value.
    ByZone aroundEach(const ByZone& values) const;
    ByZone everywhere(double value) const { return ByZone::Constant(history_.zones(), value); }

    const History& history_;
    UsualCounts usual_;
    Strings also_;
    int step_;
    double overallLevel_ = 0;
    ByZone levels_;
    ByZone recentSeen_;
    ByZone recentUsual_;
};

} // namespace wayfold
