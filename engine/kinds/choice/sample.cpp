#include "engine/kinds/choice/sample.h"

#include "engine/core/random.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

constexpr std::string_view studyText = R"(
format = 1
kind = "choice"
data = { files = ["simulated-trips.csv"], simulated = true }
choice = { chosen = "mode", group = "household", distance = "distance_km", reference = "walk" }
alternatives = [{ name = "walk" }, { name = "cycle", available = "av_cycle" }, { name = "transit" }, { name = "car" }]
attributes = [
  { name = "time", values = { walk = "time_walk", cycle = "time_cycle", transit = "time_transit", car = "time_car" } },
  { name = "cost", values = { transit = "cost_transit", car = "cost_car" } },
]
traits = [
  { name = "cars", value = "cars", alternatives = ["car"] },
  { name = "rain", value = "rain", alternatives = ["cycle"] },
]
split = { test = 0.25 }
bands = { models = [4, 7], ensemble = [2, 9] }
models = [{ learner = "mnl" }, { learner = "mlp", repeats = 2 }, { learner = "xgboost", repeats = 2, max_depth = 3 }]
ensembles = [{ method = "average" }, { name = "gate", method = "distance_gate", repeats = 8, keep = 0.5 }]
)";

constexpr int tripsPerHousehold = 5;

double rounded(double value) {
    return std::round(value * 100) / 100;
}

} // namespace

SampleStudy choiceSample(int households, const ChoiceTruth& truth, std::uint64_t seed) {
    const std::array<const char*, 4> modes = {"walk", "cycle", "transit", "car"};
    TableBuilder table({"household", "mode", "distance_km", "cars", "rain", "av_cycle", "time_walk", "time_cycle",
                        "time_transit", "time_car", "cost_transit", "cost_car"});
    Random random(seed);
    const auto about = [&](double typical, double spread) {
        return rounded(typical * std::exp(spread * random.normal()));
    };
    for (int household = 1; household <= households; ++household) {
        const int cars = random.uniform() < 0.3 ? 0 : 1 + random.below(2);
        const bool hasBicycle = random.uniform() < 0.7;
        for (int trip = 0; trip < tripsPerHousehold; ++trip) {
            const double km = 0.1 + about(3, 0.95);
            const bool rain = random.uniform() < 0.3;
            const double walk = about(12.5 * km, 0.1);
            const double cycle = about(2 + 4 * km, 0.15);
            const double transit = about(9 + 1.6 * km, 0.3);
            const double car = about(4 + 2.2 * km, 0.3);
            const double fare = about(1.5 + 0.06 * km, 0.2);
            const double carCost = about(0.8 + 0.22 * km, 0.4);
            std::array<double, 4> utility = {
                truth.time * walk,
                truth.cycleConstant + truth.time * cycle + truth.hiddenEffects * (rain && cycle > 10 ? -2 : 1.5),
                truth.transitConstant + truth.time * transit + truth.cost * fare,
                truth.carConstant + truth.time * car + truth.cost * carCost + truth.cars * cars +
                    truth.hiddenEffects * (cars == 0   ? -3
                                           : cars == 1 ? 0.8
                                                       : 0)};
            for (double& value : utility)
                value += random.gumbel();
            if (!hasBicycle)
                utility[1] = -infinity;
            table.add({household, modes[std::max_element(utility.begin(), utility.end()) - utility.begin()],
                       rounded(km), cars, rain, hasBicycle, walk, cycle, transit, car, fare, carCost});
        }
    }
    Study study(settingsOfToml(studyText), {});
    study.set("title", std::string(tr("Mode choice sample (simulated data)")));
    return {study.get("data.files.0").text(), table.finish(), study};
}

} // namespace wayfold
