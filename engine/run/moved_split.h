#pragma once

#include "engine/fitting/run_context.h"
#include "engine/study/study.h"

namespace wayfold {

/// Edits a `study` that is `before` with an update: the dates or periods of its split move forward as far as its data
/// did, and headings that the update brings, such as a new year, are turned into rows like the others. Each context has
/// the copies of its study's files. Throws InputError when the new rows lack a column that the old ones have.
void fitToUpdate(Study& study, const Study& before, const RunContext& ofBefore, const RunContext& ofStudy);

} // namespace wayfold
