// Island evolution against random search with as many fits, over ten seeds: search_benchmark STUDY.toml
#include "engine/learn/search/searched_model.h"
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <array>
#include <iostream>

int main(int argc, char** argv) {
    using namespace wayfold;
    if (argc != 2) {
        std::cerr << "Give a speed study. Its last set of inputs is searched with the paper's sample sizes.\n";
        return 2;
    }
    Study study = loadStudy(argv[1]);
    const std::string inputs = study.get("speed.inputs").texts().back();
    const std::string name = "search:" + inputs;
    study.set("speed.inputs", Value::list({inputs}));
    study.set("search", Value::map({{"objectives", study.get("search.objectives")}}));
    const LoadedTable data = loadData(study);
    constexpr int rounds = 9;
    std::array<Numbers, 6> columns;
    std::cout << "fits, validation RMSE and test RMSE of the islands, then of random search\n";
    for (int seed = 1; seed <= 10; ++seed) {
        study.set("seed", seed);
        for (std::size_t column = 0; const char* strategy : {"islands", "random"}) {
            study.set("search.strategy", strategy);
            const Result result = runStudy(study, data);
            const int fits = result.model(name).summary.iterations;
            study.set("search.trials_per_round", (fits + rounds - 1) / rounds);
            for (const double value : {1.0 * fits, result.score(name, "validation", "all", "rmse"),
                                       result.score(name, "test", "all", "rmse")})
                std::cout << columns[column++].emplace_back(value) << ' ';
        }
        std::cout << '\n';
    }
    for (const Numbers& values : columns)
        std::cout << mean(values) << " ± " << standardDeviation(values) << "  ";
    std::cout << '\n';
}
