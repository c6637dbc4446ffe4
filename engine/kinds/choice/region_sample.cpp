#include "engine/core/random.h"
#include "engine/kinds/choice/sample.h"
#include "engine/sources/omx_writer.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace wayfold {
namespace {

constexpr std::string_view regionText = R"toml(
format = 1
kind = "choice"
choice = { chosen = "mode", origin = "origin", destination = "destination", distance = "straight_km" }
alternatives = [{ name = "walk" }, { name = "bike" }, { name = "transit" }, { name = "car" }]
attributes = [
  { name = "time", direction = "falling", values = { walk = "WALK_TIME", bike = "BIKE_TIME", transit = "TRANSIT_TIME", car = "AUTO_TIME" } },
  { name = "cost", direction = "falling", values = { transit = "TRANSIT_FARE", car = "AUTO_COST" } },
]
traits = [{ name = "car ownership", value = "car_ownership", alternatives = ["car"] }]
models = [{ learner = "mnl" }, { learner = "xgboost", max_depth = 3 }]
zones = { file = "simulated-town.geojson", id = "zone" }
region = { file = "simulated-demand.omx" }
scenarios = [
  { name = "tram", files = { "simulated-town-skims.omx" = "simulated-town-skims-future.omx" } },
  { name = "charge in the centre", changes = [{ scale = ["AUTO_COST"], add = 3, where = "destination in (28, 29, 36, 37)" }] },
]

[data]
files = ["simulated-commuters.csv"]
simulated = true
join = [{ file = "simulated-town-skims.omx", on = { origin = "origin", destination = "destination" } }]
)toml";

constexpr int townSide = 8;
constexpr int townZones = townSide * townSide;
constexpr double zoneKilometres = 1.2;

/// East and north of the centre, in zones.
std::array<double, 2> placeOfZone(int zone) {
    const int row = zone / townSide;
    return {zone % townSide - (townSide - 1) / 2.0, row - (townSide - 1) / 2.0};
}

double zonesFromCentre(int zone) {
    return std::hypot(placeOfZone(zone)[0], placeOfZone(zone)[1]);
}

/// The same in every survey of it.
struct Town {
    Town() {
        Random random(1);
        const auto about = [&](double typical, double spread) {
            return std::round(100 * typical * std::exp(spread * random.normal())) / 100;
        };
        for (int cell = 0; cell < townZones * townZones; ++cell) {
            const int from = cell / townZones;
            const int to = cell % townZones;
            const auto [fromEast, fromNorth] = placeOfZone(from);
            const auto [toEast, toNorth] = placeOfZone(to);
            const double km = 0.6 + 1.2 * zoneKilometres * std::hypot(fromEast - toEast, fromNorth - toNorth);
            const double parking = zonesFromCentre(to) < 2 ? 2 : 0;
            const std::array values = {about(12.5 * km, 0.05),    about(2 + 4 * km, 0.1),
                                       about(10 + 2.4 * km, 0.2), about(1.5 + 0.08 * km, 0.1),
                                       about(4 + 2 * km, 0.15),   about(0.4 + 0.22 * km + parking, 0.2)};
            const bool isAlongTram = std::abs(fromNorth) < 1 && std::abs(toNorth) < 1;
            for (std::size_t m = 0; m < values.size(); ++m) {
                today[m].second.push_back(values[m]);
                future[m].second.push_back(values[m] * (isAlongTram && today[m].first == "TRANSIT_TIME" ? 0.65 : 1));
            }
            demand.push_back(std::round(900 * std::exp(-0.25 * km - 0.45 * zonesFromCentre(to))));
        }
    }

    /// A minute is worth −0.08, a unit of cost −0.4, and a car in the household 1.
    std::string chooseMode(int cell, int cars, Random& random) const {
        const auto at = [&](int matrix) { return today[matrix].second[cell]; };
        std::array utility = {0.8 - 0.08 * at(0), -1.2 - 0.08 * at(1), -0.08 * at(2) - 0.4 * at(3),
                              cars - 1 - 0.08 * at(4) - 0.4 * at(5)};
        for (double& own : utility)
            own += random.gumbel();
        return std::array{"walk", "bike", "transit", "car"}[std::ranges::max_element(utility) - utility.begin()];
    }

    using Skims = std::vector<std::pair<std::string, Numbers>>;
    Skims today = {{"WALK_TIME", {}},    {"BIKE_TIME", {}}, {"TRANSIT_TIME", {}},
                   {"TRANSIT_FARE", {}}, {"AUTO_TIME", {}}, {"AUTO_COST", {}}};
    Skims future = today;
    Numbers demand;
};

/// In the open sea, so that no one takes it for a real town.
std::string townAsGeoJson() {
    constexpr double degrees = zoneKilometres / 111;
    Strings features;
    for (int zone = 0; zone < townZones; ++zone) {
        Strings corners;
        for (const auto& [east, north] : {std::pair{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}, {-0.5, -0.5}})
            corners.push_back("[" + exactNumber(-20 + degrees * (placeOfZone(zone)[0] + east)) + "," +
                              exactNumber(degrees * (placeOfZone(zone)[1] + north)) + "]");
        features.push_back(R"({"type":"Feature","properties":{"zone":)" + std::to_string(zone + 1) +
                           R"(},"geometry":{"type":"Polygon","coordinates":[[)" + joined(corners, ",") + "]]}}");
    }
    return R"({"type":"FeatureCollection","features":[)" + joined(features, ",\n") + "]}\n";
}

} // namespace

SampleStudy regionSample(int trips, std::uint64_t seed) {
    const Town town;
    Numbers reached = town.demand;
    std::partial_sum(reached.begin(), reached.end(), reached.begin());
    Random random(seed);
    TableBuilder survey({"trip", "origin", "destination", "car_ownership", "mode"});
    for (int trip = 1; trip <= trips; ++trip) {
        const auto cell =
            static_cast<int>(std::ranges::upper_bound(reached, random.uniform() * reached.back()) - reached.begin());
        const int origin = cell / townZones;
        const int cars = random.below(2) + (random.uniform() < zonesFromCentre(origin) / 6 ? 1 : 0);
        survey.add({trip, origin + 1, cell % townZones + 1, cars, town.chooseMode(cell, cars, random)});
    }
    Study study(settingsOfToml(regionText), {});
    study.set("title", std::string(tr("Region sample (simulated data)")));
    return {study.get("data.files.0").text(),
            survey.finish(),
            study,
            {{study.get("data.join.0.file").text(), toOmx(town.today)},
             {study.get("scenarios.0.files").items().front().text(), toOmx(town.future)},
             {study.get("region.file").text(), toOmx({{"trips", town.demand}})},
             {study.get("zones.file").text(), townAsGeoJson()}},
            "region"};
}

} // namespace wayfold
