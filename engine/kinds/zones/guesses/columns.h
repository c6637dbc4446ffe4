#pragma once

#include "engine/kinds/zones/guesses/series.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

/// The layout and its columns from names and values. Nothing when the table does not look like demand.
std::optional<LayoutGuess> guessLayout(const Table& table);
/// The same, and the step.
std::optional<DemandSpec> guessDemandSpec(const Table& table);

/// Fills in the id, name and coordinate columns of side tables that have none yet, by matching their values.
void guessZoneJoins(Study& study, const StudyData& data);

} // namespace wayfold
