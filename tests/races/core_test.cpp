#include "engine/core/error.h"
#include "engine/core/fit_cache.h"
#include "engine/core/job_pool.h"
#include "engine/core/progress.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <latch>
#include <random>
#include <thread>

namespace wayfold::test {
namespace {

/// More than most machines that run this have cores, so that threads are also interrupted.
constexpr int manyThreads = 8;
constexpr int manyRounds = 50;

/// Runs `job` once on each of many threads. None starts before all are there, or one thread might do all the work.
void onManyThreads(const std::function<void(int)>& job) {
    std::latch allThere(manyThreads);
    JobPool(manyThreads).run(manyThreads, [&](int thread) {
        allThere.arrive_and_wait();
        job(thread);
    });
}

TEST(JobPoolUnderStress, RunsEachJobOnceAlsoInsideAnotherPool) {
    for (int round = 0; round < manyRounds; ++round) {
        std::vector<int> runs(400);
        JobPool(manyThreads).run(20, [&](int outer) {
            JobPool(2).run(20, [&](int inner) { ++runs[20 * outer + inner]; });
        });
        ASSERT_EQ(runs, std::vector<int>(400, 1));
    }
}

TEST(JobPoolUnderStress, RethrowsTheLowestOfManyFailures) {
    for (int round = 0; round < manyRounds; ++round) {
        std::string message;
        try {
            JobPool(manyThreads).run(200, [&](int job) {
                if (job >= round)
                    throw InputError(std::to_string(job));
            });
        } catch (const InputError& error) {
            message = error.what();
        }
        ASSERT_EQ(message, std::to_string(round));
    }
}

TEST(ProgressUnderStress, CallsItsListenersOneAtATimeAndNeverFalls) {
    std::vector<double> fractions;
    int calls = 0;
    const Progress progress(
        [&](const std::string& /*stage*/, double fraction) {
            fractions.push_back(fraction);
            ++calls;
        },
        [&](const std::any& /*state*/) { ++calls; });
    onManyThreads([&](int thread) {
        const Progress part = progress.part(thread / 10.0, (thread + 1) / 10.0);
        for (int step = 1; step <= 250; ++step) {
            part.report("stage", step / 250.0);
            std::this_thread::yield();
            part.show(step);
        }
    });
    EXPECT_EQ(calls, 4000);
    EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
}

TEST(ProgressUnderStress, StopsEveryJobWhenAnotherThreadCancels) {
    for (int round = 0; round < manyRounds; ++round) {
        const Progress progress([](const std::string& /*stage*/, double /*fraction*/) {});
        const std::jthread user([progress] {
            progress.finishEarly();
            progress.cancel();
        });
        const auto endless = [&](int /*job*/) {
            for (;;)
                progress.report("stage", progress.finishingEarly() ? 1 : 0);
        };
        ASSERT_THROW(JobPool(manyThreads).run(20, endless), Cancelled);
    }
}

/// Threads store and find the same few keys. Returns how often they found one.
int hitsInShared(FitCache& cache) {
    std::atomic<int> hits = 0;
    onManyThreads([&](int thread) {
        for (int step = 0; step < 250; ++step) {
            const std::string key(1, static_cast<char>('a' + (thread + step) % 13));
            const std::string bytes(100, key.front());
            cache.store(key, bytes);
            if (const std::optional<std::string> found = cache.find(key)) {
                EXPECT_EQ(*found, bytes);
                hits.fetch_add(1, std::memory_order_relaxed); // Any stronger order would hide races.
            }
        }
    });
    return hits;
}

TEST(FitCacheUnderStress, GivesWholeEntriesWhileItDropsOthers) {
    FitCache cache({}, 1000);
    EXPECT_GT(hitsInShared(cache), 0);
}

TEST(FitCacheUnderStress, GivesWholeFilesWhileTheyAreReplaced) {
    const Path folder =
        std::filesystem::temp_directory_path() / ("wayfold-races-" + std::to_string(std::random_device()()));
    FitCache cache(folder);
    EXPECT_EQ(hitsInShared(cache), 2000);
    std::filesystem::remove_all(folder);
}

} // namespace
} // namespace wayfold::test
