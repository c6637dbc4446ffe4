// Time and peak memory of the zone sample at the size of a country: 1,243 zones for a month.

#include "engine/kinds/zones/sample.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <sys/resource.h>

#include <iostream>

int main(int count, char** arguments) try {
    using namespace wayfold;
    if (count != 2) {
        std::cerr << "Usage: city_benchmark FOLDER\n";
        return 2;
    }
    const Path study = writeSample(zoneSample(1243, 31), arguments[1]);
    const Stopwatch stopwatch;
    const auto tellTime = [&](const Result& /*early*/) {
        std::cout << "The answer after " << stopwatch.elapsed().seconds << " s\n";
    };
    const Result result = runStudy(loadStudy(study), {.onAnswer = tellTime});
    for (const auto& [stage, duration] : result.timings)
        std::cout << stage << ": " << duration.seconds << " s\n";
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << result.verdict << '\n'
              << stopwatch.elapsed().seconds << " s, at most " << usage.ru_maxrss / 1024 << " MiB\n";
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
