#include "engine/core/job_pool.h"

#include <algorithm>
#include <atomic>
#include <thread>
#include <vector>

namespace wayfold {

JobPool::JobPool(int threads)
    : threads_(threads > 0 ? threads : std::max(1, static_cast<int>(std::thread::hardware_concurrency()))) {}

int JobPool::innerThreads(int jobs) const {
    return std::max(1, threads_ / std::max(1, jobs));
}

void JobPool::run(int count, const std::function<void(int)>& job) const {
    std::atomic<int> next = 0;
    std::vector<std::exception_ptr> failures(count);
    const auto work = [&] {
        for (int index = next++; index < count; index = next++) {
            try {
                job(index);
            } catch (...) {
                failures[index] = std::current_exception();
                next = count;
            }
        }
    };
    {
        std::vector<std::jthread> workers;
        for (int i = 1; i < std::min(threads_, count); ++i)
            workers.emplace_back(work);
        work();
    }
    for (const std::exception_ptr& failure : failures)
        if (failure)
            std::rethrow_exception(failure);
}

} // namespace wayfold
