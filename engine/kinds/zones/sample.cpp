#include "engine/kinds/zones/sample.h"

#include "engine/core/hash.h"
#include "engine/core/random.h"
#include "engine/study/study_toml.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

constexpr std::string_view zoneStudyText = R"(
format = 1
kind = "zones"
data = { files = ["simulated-od.csv"], simulated = true }
demand = { layout = "od", time = "hour", origin = "origin", destination = "destination", value = "trips" }
zones = { file = "simulated-zones.geojson", id = "zone", label = "name" }
split = { validation = 0.11, test = 0.25 }
scales = [{ name = "Districts", column = "district" }]
models = [
  { learner = "persistence" }, { learner = "weekly_profile" }, { learner = "scaled_profile" },
  { learner = "xgboost" }, { learner = "gcn_lstm", hidden = [16], window = 3, patience = 3 },
]
ensembles = [{ name = "stack", method = "stacking" }]
)";

enum class LandUse : std::uint8_t { Offices, Nightlife, Parks };

double bump(double hour, double peak, double width) {
    return std::exp(-std::pow(std::remainder(hour - peak, 24) / width, 2));
}

double rhythm(LandUse use, int hour, bool weekend) {
    if (use == LandUse::Offices)
        return 0.3 + (weekend ? 0.6 : 1.2) * bump(hour, 8, 2.5) + (weekend ? 0.3 : 0.9) * bump(hour, 17, 2.5);
    return 0.3 + (use == LandUse::Nightlife ? 1.3 * bump(hour, 22, 3.5) : (weekend ? 1.5 : 0.7) * bump(hour, 14, 4));
}

bool isErratic(LandUse use, int hour, bool weekend) {
    return use == LandUse::Offices     ? hour >= 6 && hour <= 10
           : use == LandUse::Nightlife ? hour >= 20 || hour == 0
                                       : weekend && hour >= 10 && hour <= 19;
}

/// Corners of a grid, moved at random and bent. Degrees, in the open Atlantic.
std::string corner(int column, int row, std::uint64_t seed) {
    Random random(deriveSeed(seed, std::to_string(column), row));
    const double east = column + random.uniform(-0.3, 0.3) + 0.5 * std::sin(0.6 * row);
    const double north = row + random.uniform(-0.3, 0.3) + 0.4 * std::cos(0.5 * column);
    return "[" + exactNumber(std::round(east * 1100 - 3e6) / 1e5) + "," +
           exactNumber(std::round(north * 800 + 4e6) / 1e5) + "]";
}

} // namespace

SampleStudy zoneSample(int zones, int days, std::uint64_t seed) {
    const int side = static_cast<int>(std::ceil(std::sqrt(zones)));
    Random random(seed);
    std::vector<LandUse> uses;
    Numbers sizes;
    Strings features;
    for (int zone = 0; zone < zones; ++zone) {
        const int column = zone % side;
        const int row = zone / side;
        const double fromCentre = std::hypot(column - 0.45 * side, row - 0.5 * side) / side + 0.04 * random.normal();
        const LandUse use = uses.emplace_back(fromCentre < 0.32    ? LandUse::Offices
                                              : row < side / 2 - 1 ? LandUse::Nightlife
                                                                   : LandUse::Parks);
        sizes.push_back(400 * std::exp(-1.5 * fromCentre + 0.25 * random.normal()));
        const auto amount = [&](LandUse typical, double usual) {
            return exactNumber(std::round(usual * (use == typical ? 4 : 1) * std::exp(0.35 * random.normal())));
        };
        Strings properties = {R"("zone":)" + std::to_string(zone + 1),
                              R"("name":"Zone )" + std::to_string(zone + 1) + '"',
                              R"("district":"D)" + std::to_string(1 + row / 2 * side + column / 2) + '"',
                              R"("land_use":")" + Strings{"offices", "nightlife", "parks"}[static_cast<int>(use)] + '"',
                              R"("jobs":)" + amount(LandUse::Offices, 2000),
                              R"("bars":)" + amount(LandUse::Nightlife, 8),
                              R"("green_hectares":)" + amount(LandUse::Parks, 10),
                              R"("income":)" + exactNumber(std::round(random.uniform(25, 60)) * 1000)};
        const Strings ring = {corner(column, row, seed), corner(column + 1, row, seed),
                              corner(column + 1, row + 1, seed), corner(column, row + 1, seed),
                              corner(column, row, seed)};
        features.push_back(R"({"type":"Feature","properties":{)" + joined(properties, ",") +
                           R"(},"geometry":{"type":"Polygon","coordinates":[[)" + joined(ring, ",") + "]]}}");
    }

    const double start = parseMoment("2025-03-03", Expecting::Date)->date;
    Categories hours;
    Numbers origins;
    Numbers destinations;
    Numbers trips;
    double busyness = 0; // Of the whole city; it lingers for hours.
    for (int t = 0; t < 24 * days; ++t) {
        hours.levels.push_back(isoMinute(start + t * secondsPerHour));
        busyness = 0.92 * busyness + 0.03 * random.normal();
        const bool weekend = t / 24 % 7 >= 5;
        for (int zone = 0; zone < zones; ++zone) {
            const double shock = isErratic(uses[zone], t % 24, weekend)
                                     ? (random.below(2) == 0 ? -1 : 1) * random.uniform(0.25, 0.5)
                                     : 0;
            const double expected =
                sizes[zone] * rhythm(uses[zone], t % 24, weekend) * std::exp(busyness) * (1 + shock);
            for (const double share : {0.5, 0.3, 0.2}) {
                const auto step = [&] { return static_cast<int>(std::lround(1.6 * random.normal())); };
                const int across = step();
                hours.codes.push_back(t);
                origins.push_back(zone + 1);
                int other = std::clamp(zone % side + across, 0, side - 1) +
                            side * std::clamp(zone / side + step(), 0, (zones - 1) / side);
                other = other == zone || other >= zones ? (zone + 1) % zones : other;
                destinations.push_back(other + 1);
                trips.push_back(
                    std::max(0.0, std::round(share * expected + std::sqrt(share * expected) * random.normal())));
            }
        }
    }
    Study study(settingsOfToml(zoneStudyText), {});
    study.set("title", std::string(tr("Zone demand sample (simulated data)")));
    return {study.get("data.files.0").text(),
            Table({Column::ofCategories("hour", std::move(hours)), Column::ofNumbers("origin", std::move(origins)),
                   Column::ofNumbers("destination", std::move(destinations)),
                   Column::ofNumbers("trips", std::move(trips))}),
            study,
            {{study.get("zones.file").text(),
              R"({"type":"FeatureCollection","features":[)" + joined(features, ",\n") + "]}\n"}}};
}

} // namespace wayfold
