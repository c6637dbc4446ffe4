#pragma once

#include "engine/transit/feed.h"

namespace wayfold {

/// A row for each of the feed's `callOfRow`, with times on the local clock. The further columns of the records follow,
/// as they stood when the vehicle left.
Table callTableOf(const Feed& feed, const FeedRecords& records);

} // namespace wayfold
