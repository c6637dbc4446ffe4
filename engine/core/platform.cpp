#include "engine/core/platform.h"

#include "engine/core/memory.h"
#include "engine/core/memory_limit.h"

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <memory>

namespace wayfold {

Module::Module(const std::string& name) : handle_(dlopen(("lib" + name + ".so").c_str(), RTLD_NOW | RTLD_LOCAL)) {
    if (!handle_)
        failure_ = dlerror();
}

void* Module::function(const char* name) const {
    return handle_ ? dlsym(handle_, name) : nullptr;
}

double threadCpuSeconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double memoryLimit() {
    double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
        bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    if (double ofContainer = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> ofContainer)
        bytes = std::min(bytes, ofContainer);
    return bytes;
}

void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

void preferLargePages(void* start, std::size_t bytes) {
    constexpr std::size_t page = 2 << 20;
    if (std::align(page, page, start, bytes))
        madvise(start, bytes / page * page, MADV_HUGEPAGE);
}

} // namespace wayfold
