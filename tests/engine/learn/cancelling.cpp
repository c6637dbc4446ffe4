#include "tests/engine/learn/cancelling.h"

#include "engine/core/error.h"

#include <atomic>
#include <latch>

namespace wayfold::test {
namespace {

struct CheckCount {
    int made = 0;
    int last = 0;
    Progress progress;
};

thread_local CheckCount* runningCount = nullptr;

struct SolverHold {
    Progress progress = Progress();
    std::latch workEnded{1};
};

std::atomic<std::shared_ptr<SolverHold>> nextHold;

} // namespace

// The linker's --wrap sends the calls of a function to __wrap_NAME, and binds __real_NAME to the original.
void originalCheck(const Progress* progress) asm("__real__ZNK7wayfold8Progress5checkEv");
void countedCheck(const Progress* progress) asm("__wrap__ZNK7wayfold8Progress5checkEv");
void* originalSolver(const void* problem, const void* parameters) asm("__real_svm_train");
void* heldSolver(const void* problem, const void* parameters) asm("__wrap_svm_train");

void countedCheck(const Progress* progress) {
    if (runningCount)
        ++runningCount->made;
    originalCheck(progress);
    if (runningCount && runningCount->made == runningCount->last)
        runningCount->progress.cancel();
}

void* heldSolver(const void* problem, const void* parameters) {
    const std::shared_ptr<SolverHold> hold = nextHold.exchange(nullptr);
    if (!hold)
        return originalSolver(problem, parameters);
    hold->progress.cancel();
    hold->workEnded.wait();
    return nullptr;
}

CancelledWork cancellingAfter(int checks, const std::function<void(const Progress&)>& work) {
    CheckCount count{0, checks, Progress()};
    const auto stopCounting = [](CheckCount* /*count*/) { runningCount = nullptr; };
    const std::unique_ptr<CheckCount, decltype(stopCounting)> counting(&count, stopCounting);
    runningCount = &count;
    try {
        work(count.progress);
    } catch (const Cancelled&) {
        return {count.made, true};
    }
    return {count.made, false};
}

bool cancellingInLibsvm(const std::function<void(const Progress&)>& work) {
    const auto hold = std::make_shared<SolverHold>();
    nextHold = hold;
    try {
        work(hold->progress);
    } catch (const Cancelled&) {
        hold->workEnded.count_down();
        return true;
    }
    nextHold.store(nullptr);
    return false;
}

} // namespace wayfold::test
