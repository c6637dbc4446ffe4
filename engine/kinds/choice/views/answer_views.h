#pragma once

#include "engine/kinds/choice/forecast/answers.h"

namespace wayfold {

/// The table and the figure of the scenarios' answers, the calibration, and what the forecast rests on.
void addAnswerViews(const ChoiceRun& run, const Answers& answers, Result& result);

/// `beyond` is as ChoicePlan::outsideFittedRange() gives it.
std::string describeRowsOutside(const std::string& scenario, const Categories& beyond);

} // namespace wayfold
