#pragma once

#include "engine/fitting/run_context.h"
#include "engine/study/study_tables.h"

namespace wayfold {

struct Result;

/// As Routine::present(): the board of the services that are running or leave within the hour, and their time–distance
/// diagram.
double addBoard(const Result& fitted, const StudyData& known, const StudyData& fresh, double moment,
                const RunContext& context, Result& shown);

} // namespace wayfold
