#include "engine/core/stopwatch.h"

#include <ctime>

namespace wayfold {
namespace {

double cpuSeconds([[maybe_unused]] Stopwatch::Scope scope) {
#ifdef CLOCK_THREAD_CPUTIME_ID
    if (timespec now{}; scope == Stopwatch::Scope::Thread && clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now) == 0)
        return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
#endif
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

} // namespace

Stopwatch::Stopwatch(Scope scope)
    : scope_(scope), start_(std::chrono::steady_clock::now()), cpuStart_(cpuSeconds(scope)) {}

Duration Stopwatch::elapsed() const {
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(),
            cpuSeconds(scope_) - cpuStart_};
}

} // namespace wayfold
