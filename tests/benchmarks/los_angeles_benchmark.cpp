// The Los Angeles speeds under the protocol of T-GCN (Zhao and others, 2020): los_angeles_benchmark FOLDER
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <iostream>

namespace {

// Rows 1 to 1,612 train and validate. A test window has 12 steps in and 3 out, all among the other rows.
constexpr std::string_view protocol = R"(
kind = "speed"
data.files = ["los_speed.csv"]
split = { validation_from = "2012-03-06 00:00", test_from = "2012-03-06 14:20" }
lags = { dimension = 8, delay = 1, neighbours = [1, 2, 4] }
models = [
  { learner = "mlp", target = "change", loss = "pseudo_huber", huber_slope = 3, batch = 1000, patience = 3, max_epochs = 25 },
  { learner = "xgboost", target = "change", loss = "pseudo_huber", huber_slope = 3, max_depth = 8, subsample = 0.5, colsample = 0.7, min_child_weight = 20, bins = 64, max_rounds = 300 },
]
ensembles = [{ name = "recommended", method = "greedy" }]

[speed]
layout = "wide"
start = "2012-03-01"
step = "5min"
inputs = []
neighbours = 3
horizon = 3
every_step = true
warm_up = 12
adjacency.file = "los_adj.csv"
)";

} // namespace

int main(int argc, char** argv) {
    using namespace wayfold;
    if (argc != 2) {
        std::cerr << "Give the folder of los_speed.csv and los_adj.csv.\n";
        return 2;
    }
    const Study study = parseStudy(protocol, argv[1]);
    LoadedTable data = loadData(study);
    data.table = data.table.select(allRows(data.table.rowCount() - 1)); // T-GCN leaves the last window out.
    const Result result = runStudy(study, data);
    std::cout << result.fact("rows_test") / 3 / result.fact("stations") << " test windows\n";
    for (const char* sample : {"validation", "test"})
        for (const FittedEntry& model : result.models)
            std::cout << sample << ' ' << model.name << ": RMSE " << result.score(model.name, sample, "all", "rmse")
                      << ", MAE " << result.score(model.name, sample, "all", "mae") << '\n';
}
