#pragma once

#include "engine/kinds/zones/plan.h"
#include "engine/regression/forecaster.h"

namespace wayfold {

/// One model's forecasts beyond the data.
struct ZoneOutlook {
    /// Steps × zones; missing for a zone without data.
    Matrix value;
    Matrix halfWidth;
    /// For each step, of the sum of all zones. Errors partly cancel, so it is less than the sum of theirs.
    Vector totalHalfWidth;

    /// A step is forecast at the shortest horizon that reaches it. Past the longest, forecasts build on forecasts, and
    /// their intervals come from doing the same from several of the latest known steps.
    static ZoneOutlook of(const Study& study, const ZoneScale& scale, const Contenders& models,
                          const std::string& model, int steps, const Progress& progress);
};

} // namespace wayfold
