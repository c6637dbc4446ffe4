#pragma once

#include "engine/fitting/analysis.h"
#include "engine/fitting/score_book.h"
#include "engine/regression/regression_data.h"

namespace wayfold {

/// Sizes each model's intervals as the study asks, and scores the fits. `byFold` must outlive the book.
ScoreBook scoreWithIntervals(const Study& study, const RegressionData& prepared, const FitPlan& fits,
                             std::vector<Contenders>& byFold, std::vector<Segment> segments, const RunContext& context);

} // namespace wayfold
