#pragma once

#include "engine/kinds/shares/views.h"

namespace wayfold {

/// The next period's shares and sales beside the last, as sentences, a table and a figure. `futures` are one model's
/// bars for each of the plan's futures, with a share for each of the `groups` of the plan's first loss.
void addShareBrief(const SharePlan& plan, const Categories& groups, const std::vector<Series>& futures, Result& result);

} // namespace wayfold
