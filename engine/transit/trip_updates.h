#pragma once

#include "engine/core/progress.h"
#include "engine/transit/feed_records.h"

namespace wayfold {

/// The runs that a table of trip updates tells of. A time is measured when the stop's last update came at or after it.
std::vector<FeedRun> runsOfUpdates(const FeedRecords& records, Health& health, const Progress& progress);

} // namespace wayfold
