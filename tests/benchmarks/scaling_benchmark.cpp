// Time and peak memory to read and prepare a study: scaling_benchmark STUDY.toml
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <sys/resource.h>

#include <iostream>

int main(int argc, char** argv) {
    using namespace wayfold;
    if (argc != 2) {
        std::cerr << "Give a study file.\n";
        return 2;
    }
    const auto peakMiB = [] {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        return usage.ru_maxrss / 1024;
    };
    const long idle = peakMiB();
    const Stopwatch stopwatch;
    const Study study = loadStudy(argv[1]);
    const StudyCheck check = checkStudy(study, loadData(study));
    refuseErrors(check.health);
    std::cout << stopwatch.elapsed().seconds << " s, " << peakMiB() - idle << " MiB beyond the program's own. "
              << check.prospect.summary << '\n';
}
