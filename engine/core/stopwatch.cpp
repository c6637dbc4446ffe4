#include "engine/core/stopwatch.h"

#include "engine/core/platform.h"

#include <ctime>

namespace wayfold {
namespace {

double cpuSeconds(Stopwatch::Scope scope) {
    return scope == Stopwatch::Scope::Thread ? threadCpuSeconds() : static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

} // namespace

Stopwatch::Stopwatch(Scope scope)
    : scope_(scope), start_(std::chrono::steady_clock::now()), cpuStart_(cpuSeconds(scope)) {}

Duration Stopwatch::elapsed() const {
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(),
            cpuSeconds(scope_) - cpuStart_};
}

} // namespace wayfold
