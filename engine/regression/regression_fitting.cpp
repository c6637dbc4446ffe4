#include "engine/regression/regression_fitting.h"

#include "engine/regression/intervals.h"

namespace wayfold {

ScoreBook scoreWithIntervals(const Study& study, const RegressionData& prepared, const FitPlan& fits,
                             std::vector<Contenders>& byFold, std::vector<Segment> segments,
                             const RunContext& context) {
    const auto options = study.section<IntervalOptions>("intervals");
    sizeIntervals(fits.data, fits.folds, options, study.seed(), context.part(fits.progressAfter, fits.progressAfter),
                  byFold);
    for (std::size_t fold = 0; fold < fits.folds.size(); ++fold)
        if (followsErrors(options, prepared, fits.folds[fold]))
            followErrors(prepared, fits.folds[fold], options.level, byFold[fold]);
    return {fits.data, fits.folds, byFold, std::move(segments)};
}

} // namespace wayfold
