// source_benchmark formats [ROWS]: taxi trips of 19 columns, read from CSV and from Parquet.
// source_benchmark join [ROWS]: trips read from CSV, and joined to a skim of 3,000 zones in an OMX file.
// Each time is the best of three, on one thread.

#include "engine/core/memory.h"
#include "engine/core/random.h"
#include "engine/core/stopwatch.h"
#include "engine/sources/data_files.h"
#include "engine/sources/omx_writer.h"
#include "engine/study/join.h"
#include "engine/table/csv_writer.h"
#include "tests/support/parquet_writer.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <bit>
#include <cmath>
#include <iostream>

namespace {

using namespace wayfold;
using test::ParquetColumn;

constexpr int skimZones = 3000;

/// In the layout of New York's yellow taxis: a month of trips, in the order of their start.
std::vector<ParquetColumn> taxiTrips(int rows, int zones) {
    using enum ParquetColumn::Type;
    std::vector<ParquetColumn> columns = {{"vendor"},
                                          {"pickup", Microseconds},
                                          {"dropoff", Microseconds},
                                          {"passengers"},
                                          {"miles", Real},
                                          {"rate"},
                                          {"stored", Text, {}, {"N", "Y"}},
                                          {"origin"},
                                          {"destination"},
                                          {"payment"}};
    for (const char* name : {"fare", "extra", "tax", "tip", "tolls", "surcharge", "total", "congestion", "airport"})
        columns.push_back({name, Real});
    Random random(1);
    const auto amount = [](double value) { return std::bit_cast<std::int64_t>(std::round(100 * value) / 100); };
    for (std::int64_t row = 0; row < rows; ++row) {
        const std::int64_t start = 1'704'067'200 + row * 31 * 86'400 / rows;
        const double miles = 1.8 * std::exp(0.8 * random.normal());
        const double fare = 3 + 0.7 * std::round(7 * miles);
        const double tip = 0.25 * fare * random.uniform();
        const std::vector<std::int64_t> cells = {1 + random.below(2),
                                                 1'000'000 * start,
                                                 1'000'000 * (start + std::lround(120 + 240 * miles)),
                                                 1 + random.below(4),
                                                 amount(miles),
                                                 1,
                                                 random.below(200) == 0,
                                                 1 + random.below(zones),
                                                 1 + random.below(zones),
                                                 1 + random.below(3),
                                                 amount(fare),
                                                 amount(0.5 * random.below(6)),
                                                 amount(0.5),
                                                 amount(tip),
                                                 amount(miles > 8 ? 6.94 : 0),
                                                 amount(1),
                                                 amount(fare + tip + 4),
                                                 amount(2.5),
                                                 amount(miles > 10 ? 1.75 : 0)};
        for (std::size_t i = 0; i < cells.size(); ++i)
            columns[i].cells.emplace_back(cells[i]);
    }
    return columns;
}

Table tableIn(const Path& file) {
    return readData({file}, {}, JobPool(1), Progress()).table;
}

/// In a process of its own, so that the memory it takes is not counted.
void writeInputs(const Path& folder, int rows, bool withSkim) {
    if (const pid_t child = fork(); child != 0) {
        waitpid(child, nullptr, 0);
        return;
    }
    writeFile(folder / "trips.parquet", test::toParquet(taxiTrips(rows, withSkim ? skimZones : 265)));
    Table trips = tableIn(folder / "trips.parquet");
    if (withSkim) {
        trips =
            Table({trips.column("pickup"), trips.column("origin"), trips.column("destination"), trips.column("miles")});
        Random random(2);
        Numbers minutes(std::size_t{skimZones} * skimZones);
        for (double& cell : minutes)
            cell = std::round(6000 * random.uniform()) / 100;
        writeFile(folder / "skim.omx", toOmx({{"time", minutes}}));
    }
    writeFile(folder / "trips.csv", toCsv(trips));
    _exit(0);
}

double bestSeconds(const std::function<void()>& work) {
    double best = infinity;
    for (int round = 0; round < 3; ++round) {
        const Stopwatch stopwatch;
        work();
        best = std::min(best, stopwatch.elapsed().seconds);
    }
    return best;
}

} // namespace

int main(int argc, char** argv) {
    keepFreedMemory();
    const Strings arguments(argv + 1, argv + argc);
    const bool joins = !arguments.empty() && arguments[0] == "join";
    const int rows = arguments.size() > 1 ? std::stoi(arguments[1]) : joins ? 5'000'000 : 3'000'000;
    const TemporaryFolder folder;
    writeInputs(folder.path(), rows, joins);
    std::cout << rows << " trips\nreading CSV: " << bestSeconds([&] { tableIn(folder.path() / "trips.csv"); })
              << " s\n";
    if (joins) {
        const Table trips = tableIn(folder.path() / "trips.csv");
        const Value on = Value::map({{"origin", "origin"}, {"destination", "destination"}});
        std::cout << "reading the skim and joining it: " << bestSeconds([&] {
            JoinedFile({folder.path() / "skim.omx"}, {}, Progress()).columnsFor(trips, on, Progress());
        }) << " s\n";
    } else {
        std::cout << "reading Parquet: " << bestSeconds([&] { tableIn(folder.path() / "trips.parquet"); }) << " s\n";
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::cout << "peak memory: " << usage.ru_maxrss / 1024 << " MiB\n";
}
