#pragma once

#include "engine/fitting/score_book.h"
#include "engine/kinds/choice/plan.h"

namespace wayfold {

/// A fitted and scored choice study, from which its Result is written.
struct ChoiceRun {
    const ChoicePlan& plan;
    const Contenders& contenders;
    const ScoreBook& book;
};

void addChoiceTables(const ChoiceRun& run, Result& result);
void addChoiceFigures(const ChoiceRun& run, Result& result);
/// The calibration plot and the confusion matrix.
void addCalibrationFigures(const ChoiceRun& run, Result& result);
/// Scenarios and elasticities.
void addChoiceForecasts(const ChoiceRun& run, const Progress& progress, Result& result);
/// Of the logit models.
void addValuesOfTime(const ChoiceRun& run, Result& result);
/// For every model with estimates, says where more time or cost raises an alternative's utility.
void warnOfAttractiveBurdens(const ChoiceRun& run, Result& result);
/// The verdict and the paragraph on the method.
void addChoiceTexts(const ChoiceRun& run, Result& result);

} // namespace wayfold
