#include "engine/core/memory.h"

#include <cstdlib>
#include <memory>

#if defined(__linux__) && defined(__GLIBC__)
#define WAYFOLD_TUNES_MEMORY
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace wayfold {

void keepFreedMemory() {
#ifdef WAYFOLD_TUNES_MEMORY
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

void preferLargePages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef WAYFOLD_TUNES_MEMORY
    constexpr std::size_t page = 2 << 20;
    if (std::align(page, page, start, bytes))
        madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

} // namespace wayfold
