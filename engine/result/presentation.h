#pragma once

#include "engine/result/labels.h"

namespace wayfold {

/// The result as people read it: labels stand in place of ids, and every figure has its summary. Exports take the
/// result itself.
Result presented(const Result& result);

Figure presented(Figure figure, const Labels& labels);
ResultTable presented(ResultTable table, const Labels& labels);

/// The result with the names, the title and the report that the user has set in `study` since the run.
std::shared_ptr<const Result> withNamesOf(const Study& study, std::shared_ptr<const Result> result);

} // namespace wayfold
