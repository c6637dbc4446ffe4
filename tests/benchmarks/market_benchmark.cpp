// Selection under four losses at the size of the Swedish car market: market_benchmark FOLDER writes the files, and
// /usr/bin/time wayfold-cli run FOLDER/shares-sample.toml measures them.
#include "engine/kinds/shares/sample.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"

#include <iostream>

int main(int argc, char** argv) {
    using namespace wayfold;
    if (argc != 2) {
        std::cerr << "Give a folder for the files.\n";
        return 2;
    }
    SampleStudy sample = shareSample({.brands = 45, .products = 400, .years = 3, .purchasesPerYear = 100'000});
    sample.study.set("shares.report_by", Value::list({"brand"}));
    applyPreset(sample.study, Preset::Published);
    std::cout << writeSample(sample, argv[1]).string() << '\n';
}
