#pragma once

#include "engine/fitting/score_book.h"
#include "engine/kinds/choice/plan.h"
#include "engine/views/recommendation.h"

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
/// The scenarios by every model, and elasticities.
void addChoiceForecasts(const ChoiceRun& run, const Progress& progress, Result& result);
/// Of the logit models.
void addValuesOfTime(const ChoiceRun& run, Result& result);
/// For every attribute but the costs.
void addWillingnessToPay(const ChoiceRun& run, Result& result);
/// Observed shares and those of the recommended model, by the values of some columns.
void addSharesByColumn(const ChoiceRun& run, Result& result);
/// The distributions of the coefficients and values of time that vary between people.
void addTasteViews(const ChoiceRun& run, Result& result);
/// Each person's conditional means, and the profiles of latent classes.
void addPersonViews(const ChoiceRun& run, const Progress& progress, Result& result);
void addUtilityCurves(const ChoiceRun& run, Result& result);
/// Where the split is repeated: how far each score varies.
void addScoreSpread(const ChoiceRun& run, Result& result);
/// Where there are bands: each ensemble against its rivals on the test rows beyond them.
void addExtrapolationTable(const ChoiceRun& run, Result& result);
/// The logit models side by side, with likelihood-ratio tests.
void addModelComparison(const ChoiceRun& run, Result& result);
/// Of each scenario, by the logit models.
void addConsumerSurplus(const ChoiceRun& run, const Progress& progress, Result& result);
/// For every model with estimates, says where more time or cost raises an alternative's utility.
void warnOfAttractiveBurdens(const ChoiceRun& run, Result& result);
/// The verdict and the paragraph on the method.
void addChoiceTexts(const ChoiceRun& run, Result& result);
/// The same for a recommendation that was made on other fits.
void addChoiceTexts(const ChoiceRun& run, const Recommendation& choice, Result& result);

} // namespace wayfold
