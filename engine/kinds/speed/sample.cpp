#include "engine/kinds/speed/sample.h"

#include "engine/core/random.h"
#include "engine/kinds/speed/kind.h"
#include "engine/study/schema.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace wayfold {
namespace {

constexpr std::string_view speedStudyText = R"(
format = 1
kind = "speed"
data = { files = ["simulated-detectors.csv"], simulated = true }
split = { test = 0.35 }

[speed]
time = "time"
station = "station"
speed = "speed_kmh"
volume = "vehicles"
unit = "km/h"
target = "6"
inputs = ["speed", "speed+neighbours"]
)";

/// Vehicles in five minutes.
double demandAt(double hour, bool working) {
    const auto peak = [hour](double centre, double width) { return std::exp(-std::pow((hour - centre) / width, 2)); };
    return 30 + 270 * peak(13, 6.5) + (working ? 290 * peak(7.8, 1.3) + 230 * peak(17, 1.5) : 0);
}

} // namespace

SampleStudy speedSample(int days, std::uint64_t seed) {
    constexpr int stations = 9;
    constexpr double capacity = 340;
    constexpr double vehiclesPerKm = 110;
    const double start = parseMoment("2025-03-01", Expecting::Date)->date;
    TableBuilder table({"time", "station", "vehicles", "speed_kmh"});
    Random random(seed);
    double queued = 0;
    double busy = 1;
    std::array<double, stations> waves{};
    for (int step = 0; step < days * 288; ++step) {
        const double time = start + 300.0 * step;
        busy = step % 288 == 0 ? random.uniform(0.95, 1.08) : busy;
        const double demand =
            busy * demandAt(step % 288 / 12.0, civilTime(time).weekday < 5) * (1 + 0.04 * random.normal());
        queued = std::max(0.0, queued + demand - capacity * (1 + queued / 8000));
        std::rotate(waves.begin(), waves.begin() + 1, waves.end());
        waves.back() = 0.4 * waves[stations - 2] + 12 * random.normal();
        for (int km = 1; km <= stations; ++km) {
            const double jammed = 1 / (1 + std::exp(-4 * (queued / vehiclesPerKm - (stations - km) - 1)));
            const double speed = std::lerp(112 - demand / 35, 45 + waves[km - 1], jammed) + 1.2 * random.normal();
            const double vehicles = std::lerp(demand, capacity, jammed) * (1 + 0.03 * random.normal());
            table.add({isoMinute(time), km, std::round(vehicles),
                       std::round(std::max(5.0, speed) * (km == 2 ? 6.5 : 10)) / 10});
        }
    }
    Study study(settingsOfToml(speedStudyText), {});
    study.set("title", std::string(tr("Road speeds sample (simulated data)")));
    applyPreset(speedDescription(), study, Preset::Quick);
    return {study.get("data.files.0").text(), table.finish(), study};
}

} // namespace wayfold
