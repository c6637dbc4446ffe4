#include "engine/core/random.h"
#include "engine/kinds/choice/sample.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

constexpr std::string_view sixModeText = R"(
format = 1
kind = "choice"
data = { files = ["simulated-six-modes.csv"], simulated = true }
choice = { chosen = "mode", group = "person", distance = "distance_km", reference = "car" }
alternatives = [
  { name = "car", available = "av_car" }, { name = "taxi" },
  { name = "bus", available = "av_bus" }, { name = "rail", available = "av_rail" },
  { name = "walk", available = "av_walk" }, { name = "cycle", available = "av_cycle" },
]
attributes = [
  { name = "time", values = { car = "time_car", taxi = "time_taxi", bus = "time_bus", rail = "time_rail", walk = "time_walk", cycle = "time_cycle" } },
  { name = "cost", values = { car = "cost_car", taxi = "cost_taxi", bus = "cost_bus", rail = "cost_rail" } },
]
bands = { models = [3, 8], ensemble = [2, 9] }
models = [
  { learner = "nested_logit", nests = { road = ["car", "taxi"], public = ["bus", "rail"], active = ["walk", "cycle"] } },
  { learner = "dft", memory = false },
  { learner = "mlp", repeats = 2 },
  { learner = "xgboost", repeats = 2, max_depth = 3 },
]
ensembles = [{ method = "average" }, { name = "gate", method = "distance_gate", repeats = 8, keep = 0.5 }]
)";

/// Neighbours form a nest. An unavailable mode has the utility −∞.
int drawFromNests(const std::array<double, 6>& utilities, Random& random) {
    constexpr double lambda = 0.6;
    std::array<double, 3> nests{};
    for (std::size_t nest = 0; nest < nests.size(); ++nest)
        nests[nest] =
            lambda * std::log(std::exp(utilities[2 * nest] / lambda) + std::exp(utilities[2 * nest + 1] / lambda)) +
            random.gumbel();
    const auto first = static_cast<int>(2 * (std::ranges::max_element(nests) - nests.begin()));
    const double ofFirst = utilities[first] / lambda + random.gumbel();
    return ofFirst >= utilities[first + 1] / lambda + random.gumbel() ? first : first + 1;
}

} // namespace

SampleStudy sixModeSample(int persons, std::uint64_t seed) {
    const std::array modes = {"car", "taxi", "bus", "rail", "walk", "cycle"};
    const std::array constants = {0.0, -1.0, -0.35, 0.1, 0.9, -1.5};
    TableBuilder table({"person", "mode", "distance_km", "av_car", "av_bus", "av_rail", "av_walk", "av_cycle",
                        "time_car", "time_taxi", "time_bus", "time_rail", "time_walk", "time_cycle", "cost_car",
                        "cost_taxi", "cost_bus", "cost_rail"});
    Random random(seed);
    const auto about = [&](double typical, double spread) {
        return std::round(100 * typical * std::exp(spread * random.normal())) / 100;
    };
    for (int person = 1; person <= persons; ++person) {
        const bool hasCar = random.uniform() < 0.72;
        const bool hasBicycle = random.uniform() < 0.4;
        for (int trip = 0; trip < 26; ++trip) {
            const double km = std::clamp(about(3.5, 1.25), 0.1, 110.0);
            const bool hasBus = random.uniform() < 0.9;
            const bool hasRail = random.uniform() < 0.6 && km > 3;
            const std::array available = {hasCar, true, hasBus, hasRail, km < 10, hasBicycle && km < 25};
            const std::array times = {about(4 + 1.5 * km, 0.25), about(7 + 1.5 * km, 0.25), about(9 + 2.4 * km, 0.3),
                                      about(16 + 0.8 * km, 0.3), about(12.5 * km, 0.1),     about(2 + 3.8 * km, 0.15)};
            const std::array costs = {about(0.6 + 0.15 * km, 0.4),
                                      about(3 + 1.1 * km, 0.25),
                                      about(1.5 + 0.06 * km, 0.25),
                                      about(2 + 0.14 * km, 0.25),
                                      0.0,
                                      0.0};
            std::array<double, 6> utilities{};
            for (std::size_t m = 0; m < modes.size(); ++m)
                utilities[m] = available[m] ? constants[m] - 0.07 * times[m] - 0.3 * costs[m] : -infinity;
            std::vector<Value> row = {
                person,      modes[drawFromNests(utilities, random)], km, hasCar, hasBus, hasRail, available[4],
                available[5]};
            row.insert(row.end(), times.begin(), times.end());
            row.insert(row.end(), costs.begin(), costs.end() - 2);
            table.add(row);
        }
    }
    Study study(settingsOfToml(sixModeText), {});
    study.set("title", std::string(tr("Six modes in three nests (simulated data)")));
    return {study.get("data.files.0").text(), table.finish(), study, {}, "six-modes"};
}

} // namespace wayfold
