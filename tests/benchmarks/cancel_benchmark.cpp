// How long Cancel takes: cancel_benchmark STUDY.toml… cancels each study at six moments spread over its run. Without a
// study, it cancels each learner of a delay study while that fits on a year of simulated running.
#include "engine/kinds/delay/sample.h"
#include "engine/learn/registry.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <future>

#include <chrono>
#include <functional>
#include <iostream>

namespace {

using namespace wayfold;

/// Seconds from the cancel to the end of `work`; 0 when that came first.
double delayOf(const std::function<void(const RunContext&)>& work, double moment) {
    const RunContext context;
    std::future<void> running = std::async(std::launch::async, work, context);
    running.wait_for(std::chrono::duration<double>(moment));
    context.progress.cancel();
    const Stopwatch stopwatch;
    running.wait();
    return stopwatch.elapsed().seconds;
}

} // namespace

int main(int argc, char** argv) {
    for (int i = 1; i < argc; ++i) {
        const auto work = [&](const RunContext& context) { runStudy(loadStudy(argv[i]), context); };
        const Stopwatch stopwatch;
        work({});
        const double whole = stopwatch.elapsed().seconds;
        double longest = 0;
        for (const double share : {0.01, 0.04, 0.12, 0.3, 0.6, 0.93})
            longest = std::max(longest, delayOf(work, share * whole));
        std::cout << argv[i] << ": " << longest << " s\n";
    }
    SampleStudy sample = delaySample(365);
    sample.study.set("ensembles", {});
    for (const Learner& learner : learners()) {
        if (argc > 1 || learner.task != Task::Regression)
            continue;
        sample.study.set("models", Value::list({Value::map({{"learner", learner.id}})}));
        const auto work = [&](const RunContext& context) { runStudy(sample.study, {sample.table}, context); };
        std::cout << learner.id << ": " << std::max(delayOf(work, 0.3), delayOf(work, 1)) << " s\n";
    }
}
