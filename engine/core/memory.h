#pragma once

#include <cstddef>

namespace wayfold {

// Fresh pages cost more than most of the work that is done on them. Where the system lacks the means, these do nothing.

/// Keeps freed memory for reuse. A program calls this once, at its start.
void keepFreedMemory();

/// Asks for large pages under an array that has not been written to yet.
void preferLargePages(void* start, std::size_t bytes);

} // namespace wayfold
