#pragma once

#include "engine/kinds/delay/keys.h"
#include "engine/study/study.h"
#include "engine/study/study_tables.h"
#include "engine/table/table.h"

namespace wayfold {

/// Roles from column names in English, German and Dutch. What is not found stays empty.
inline const Strings estimateWords = {"estimated", "estimate", "expected", "predicted", "forecast"};

StopColumns guessStopColumns(const Table& table);
bool isComplete(const StopColumns& columns);

/// The layout, with the roles that it needs.
DelaySpec guessDelaySpec(const Table& table);

/// Fills in the columns of the stations' and the weather's tables, where the study has none yet.
void guessDelayJoins(Study& study, const StudyData& data);

} // namespace wayfold
