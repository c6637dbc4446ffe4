#pragma once

#include <functional>

namespace wayfold {

/// Runs independent jobs on a fixed number of threads.
class JobPool {
public:
    /// 0 threads means one for each core.
    explicit JobPool(int threads = 0);

    int threads() const { return threads_; }
    /// Threads that each of `jobs` jobs may use inside itself: more than one only when cores would stand idle.
    int innerThreads(int jobs) const;
    /// Calls job(0) … job(count - 1) and waits. After a throw no new job starts, and the exception of the
    /// lowest-numbered job is rethrown, so that errors do not depend on timing.
    void run(int count, const std::function<void(int)>& job) const;

private:
    int threads_;
};

} // namespace wayfold
