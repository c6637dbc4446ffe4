// Wayfold's side of smoothing.py: smoothing_benchmark LEARNER SERIES AHEAD reads monthly series of one length from its
// input, as raw doubles. It prints the processor seconds that it took, and then the forecasts of each series.
#include "engine/core/stopwatch.h"
#include "engine/learn/model.h"
#include "engine/learn/registry.h"

#include <iostream>

namespace {

using namespace wayfold;

std::shared_ptr<const History> historyFromInput(int series) {
    Numbers values;
    for (double value = 0; std::cin.read(reinterpret_cast<char*>(&value), sizeof value);)
        values.push_back(value);
    const auto steps = static_cast<int>(values.size()) / series;
    return std::make_shared<const History>(
        History{.observed = toVector(values).reshaped(steps, series), .trainingSteps = steps, .months = 1});
}

Dataset futureOf(const std::shared_ptr<const History>& history, int mostAhead) {
    Dataset future{.features = Matrix(history->zones() * mostAhead, 0), .series = {.history = history}};
    for (int series = 0; series < history->zones(); ++series)
        for (int ahead = 1; ahead <= mostAhead; ++ahead) {
            future.series.steps.push_back(history->steps() - 1 + ahead);
            future.series.zones.push_back(series);
            future.series.ahead.push_back(ahead);
        }
    return future;
}

} // namespace

int main(int argc, char** argv) try {
    const Strings arguments(argv + 1, argv + argc);
    const Learner& learner = findLearner(Task::Series, arguments.at(0));
    const int series = std::stoi(arguments.at(1));
    const int ahead = std::stoi(arguments.at(2));
    const std::shared_ptr<const History> history = historyFromInput(series);
    const Dataset future = futureOf(history, ahead);

    const Stopwatch stopwatch;
    const Matrix forecasts =
        learner.fit({.data = {.series = {.history = history}}}, {}, {})->predict(future, Progress());
    std::cout << stopwatch.elapsed().cpuSeconds << '\n';
    for (const double forecast : forecasts.reshaped())
        std::cout << exactNumber(forecast) << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << "\nRun this through tests/benchmarks/smoothing.py.\n";
    return 1;
}
