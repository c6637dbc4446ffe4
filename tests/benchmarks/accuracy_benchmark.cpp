// How the recommended models fare on real test rows: accuracy_benchmark REFERENCE_FOLDER. These are aims and no tests,
// since a sound change may miss one, and tuning until it is met would spend the test rows.
#include "engine/run/run.h"
#include "engine/run/studies.h"

#include <iomanip>
#include <iostream>

namespace {

using namespace wayfold;

void printAim(const std::string& aim, double measured, bool isMet) {
    std::cout << aim << ": " << measured << (isMet ? ", met\n" : ", missed\n");
}

/// Prints the recommended model's test error beside the baseline's, and returns both.
std::pair<double, double> errorsOf(const std::string& name, const Study& study, const std::string& baseline,
                                   const std::string& metric) {
    const Result result = runStudy(study);
    const double error = result.score("recommended", "test", "all", metric);
    const double naive = result.score(baseline, "test", "all", metric);
    std::cout << name << ": " << metric << ' ' << error << ", against " << naive << " for " << baseline << '\n';
    return {error, naive};
}

void followManhattan(const Path& studies) {
    const Study study = loadStudy(studies / "manhattan-spring.toml");
    const double error = errorsOf("Manhattan in spring 2020", study, "persistence", "wape").first;
    printAim("A WAPE below 0.32", error, error < 0.32);
}

void forecastCarShares(const Path& studies) {
    Study study = loadStudy(studies / "cars-rolling.toml");
    study.set("preset", "quick");
    Numbers errors;
    int wins = 0;
    for (const std::string country : {"Belgium", "France", "Germany", "Italy", "UK"}) {
        study.set("data.keep", "country == '" + country + "'");
        const auto [error, naive] = errorsOf(country, study, "last_shares", "share_rmse:brand");
        errors.push_back(error);
        if (error < naive)
            ++wins;
    }
    printAim("Ahead of the last shares in at least four countries", wins, wins >= 4);
    printAim("A mean RMSE below 0.82", mean(errors), mean(errors) < 0.82);
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "Give the folder of the reference data.\n";
        return 2;
    }
    std::cout << std::setprecision(3);
    const Path studies = Path(argv[1]) / "studies";
    followManhattan(studies);
    forecastCarShares(studies);
}
