#pragma once

#include "engine/studies/choice/choice_plan.h"
#include "engine/studies/score_book.h"

namespace wayfold {

/// A fitted and scored choice study, from which its Result is written.
struct ChoiceRun {
    const ChoicePlan& plan;
    const Contenders& contenders;
    const ScoreBook& book;
};

void addChoiceTables(const ChoiceRun& run, Result& result);
void addChoiceFigures(const ChoiceRun& run, Result& result);
/// The verdict and the paragraph on the method.
void addChoiceTexts(const ChoiceRun& run, Result& result);

} // namespace wayfold
