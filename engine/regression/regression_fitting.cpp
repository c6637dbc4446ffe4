#include "engine/regression/regression_fitting.h"

#include "engine/regression/intervals.h"

namespace wayfold {

ScoreBook scoreWithIntervals(const Study& study, const FitPlan& fits, std::vector<Contenders>& byFold,
                             std::vector<Segment> segments, const RunContext& context) {
    sizeIntervals(fits.data, fits.folds, study.section<IntervalOptions>("intervals"), study.seed(),
                  context.part(fits.progressAfter, fits.progressAfter), byFold);
    return {fits.data, fits.folds, byFold, std::move(segments)};
}

} // namespace wayfold
