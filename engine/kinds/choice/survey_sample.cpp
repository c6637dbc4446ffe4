#include "engine/core/random.h"
#include "engine/kinds/choice/sample.h"
#include "engine/sources/omx_writer.h"
#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace wayfold {
namespace {

constexpr std::string_view surveyText = R"(
format = 1
kind = "choice"
choice = { chosen = "mode", group = "household", distance = "distance_km", reference = "walk" }
alternatives = [{ name = "walk" }, { name = "cycle" }, { name = "transit" }, { name = "car" }]
attributes = [
  { name = "time", values = { walk = "time_walk", cycle = "time_cycle", transit = "time_transit", car = "time_car" } },
  { name = "cost", values = { transit = "cost_transit", car = "cost_car" } },
]
traits = [
  { name = "cars", value = "cars", alternatives = ["car"] },
  { name = "licence", value = "licence", alternatives = ["car"] },
  { name = "income", value = "income", alternatives = ["car"] },
]
models = [{ learner = "mnl" }, { learner = "xgboost", max_depth = 3 }]
ensembles = [{ method = "average" }]

[data]
files = ["simulated-survey-trips.csv"]
simulated = true
join = [
  { file = "simulated-households.csv", on = { household = "household" } },
  { file = "simulated-persons.csv", on = { household = "household", person = "person" } },
  { file = "simulated-skims.omx", on = { origin = "origin", destination = "destination" } },
]
recode = { mode = { "Car driver" = "car", "Car passenger" = "car" } }
)";

constexpr int surveyZones = 60;

/// Of zones that lie at random in a town of 9 km across.
struct SurveySkims {
    explicit SurveySkims(Random& random) {
        Numbers east;
        Numbers north;
        for (int zone = 0; zone < surveyZones; ++zone) {
            east.push_back(9 * random.uniform());
            north.push_back(9 * random.uniform());
        }
        const auto about = [&](double typical, double spread) {
            return std::round(100 * typical * std::exp(spread * random.normal())) / 100;
        };
        for (int cell = 0; cell < surveyZones * surveyZones; ++cell) {
            const int from = cell / surveyZones;
            const int to = cell % surveyZones;
            const double km = about(0.4 + 1.2 * std::hypot(east[from] - east[to], north[from] - north[to]), 0.05);
            const std::array values = {km,
                                       about(12.5 * km, 0.05),
                                       about(2 + 4 * km, 0.1),
                                       about(9 + 1.8 * km, 0.3),
                                       about(4 + 2 * km, 0.25),
                                       about(1.5 + 0.08 * km, 0.2),
                                       about(0.8 + 0.25 * km, 0.4)};
            for (std::size_t m = 0; m < values.size(); ++m)
                matrices[m].second.push_back(values[m]);
        }
    }

    double at(int matrix, int from, int to) const { return matrices[matrix].second[from * surveyZones + to]; }

    /// The nearest of three.
    int destinationFrom(int from, Random& random) const {
        const std::array zones = {random.below(surveyZones), random.below(surveyZones), random.below(surveyZones)};
        return *std::min_element(zones.begin(), zones.end(),
                                 [&](int a, int b) { return at(0, from, a) < at(0, from, b); });
    }

    /// A minute is worth −0.08, and a unit of cost −0.5.
    std::string chooseMode(int from, int to, double carTaste, Random& random) const {
        std::array<double, 4> utility = {0.5, -1.3, -0.5 * at(5, from, to), carTaste - 0.5 * at(6, from, to)};
        for (int mode = 0; mode < 4; ++mode)
            utility[mode] += random.gumbel() - 0.08 * at(1 + mode, from, to);
        return std::array{"walk", "cycle", "transit",
                          "car"}[std::max_element(utility.begin(), utility.end()) - utility.begin()];
    }

    std::vector<std::pair<std::string, Numbers>> matrices = {
        {"distance_km", {}}, {"time_walk", {}},    {"time_cycle", {}}, {"time_transit", {}},
        {"time_car", {}},    {"cost_transit", {}}, {"cost_car", {}}};
};

} // namespace

SampleStudy surveySample() {
    Random random(1);
    const SurveySkims skims(random);
    TableBuilder households({"household", "home_zone", "cars", "income"});
    TableBuilder persons({"household", "person", "age", "licence"});
    TableBuilder trips({"household", "person", "trip", "origin", "destination", "mode"});
    for (int household = 1; household <= 700; ++household) {
        const int home = random.below(surveyZones);
        const int wealth = random.below(3);
        const int cars = random.below(2) + (wealth == 2 ? 1 : 0);
        households.add({household, home + 1, cars, std::array{"low", "middle", "high"}[wealth]});
        for (int person = 1, size = 1 + random.below(3); person <= size; ++person) {
            const bool hasLicence = random.uniform() < 0.75;
            persons.add({household, person, 18 + random.below(62), hasLicence});
            const double carTaste = 0.5 * wealth + 0.8 * cars + (hasLicence ? 0.7 : 0) - 1.6;
            for (int trip = 1, count = 2 + random.below(3), from = home; trip <= count; ++trip) {
                const int to = trip == count ? home : skims.destinationFrom(from, random);
                const std::string mode = skims.chooseMode(from, to, carTaste, random);
                const char* seat = hasLicence && random.uniform() < 0.8 ? "Car driver" : "Car passenger";
                trips.add({household, person, trip, from + 1, to + 1, mode == "car" ? seat : mode});
                from = to;
            }
        }
    }
    Study study(settingsOfToml(surveyText), {});
    study.set("title", std::string(tr("Travel survey sample (simulated data)")));
    return {study.get("data.files.0").text(),
            trips.finish(),
            study,
            {{study.get("data.join.0.file").text(), toCsv(households.finish())},
             {study.get("data.join.1.file").text(), toCsv(persons.finish())},
             {study.get("data.join.2.file").text(), toOmx(skims.matrices)}},
            "survey"};
}

} // namespace wayfold
