#include "engine/kinds/delay/sample.h"

#include "engine/core/random.h"
#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

#include <algorithm>
#include <array>

namespace wayfold {
namespace {

constexpr std::string_view delayStudyText = R"(
format = 1
kind = "delay"
data = { files = ["simulated-running.csv"], simulated = true }
split = { by = "time" }
models = [
  { learner = "ridge" },
  { learner = "knn", neighbours = 15, target = "change" },
  { learner = "random_forest", trees = 50, min_leaf = 5, colsample = 0.5, target = "change" },
  { learner = "mlp", hidden = [32, 32], loss = "pseudo_huber", target = "change" },
  { learner = "xgboost", max_depth = 4, loss = "pseudo_huber", target = "change" },
]
ensembles = [
  { method = "average" },
  { name = "msm1", method = "weighted", selection = "accuracy" },
  { name = "msm2b", method = "weighted", selection = "diversity", measure = "coincident_failure" },
  { name = "recommended", method = "greedy", metric = "mae", rounds = 10 },
]

[delay]
layout = "stops"
features = "live"
journey = "train"
date = "date"
place = "station"
planned_arrival = "planned_arrival"
planned_departure = "planned_departure"
actual_arrival = "actual_arrival"
actual_departure = "actual_departure"
)";

struct Station {
    const char* name;
    /// Planned minutes from the station before, and how many of them a late train can save.
    int run;
    double slack;
    /// Minutes lost on the way here in the peaks.
    double peakLoss;
};

constexpr std::array<Station, 7> line = {{{"Harbour", 0, 0, 0},
                                          {"Millbrook", 14, 0.5, 0},
                                          {"Fenside", 19, 2.5, 0},
                                          {"Junction", 11, 0.3, 1.5},
                                          {"Heathgate", 22, 3, 0.3},
                                          {"Parkway", 13, 0.5, 2},
                                          {"Central", 16, 4, 3}}};

/// `minutes` after midnight; a missing time stays empty.
std::string clockOf(double minutes) {
    return std::isnan(minutes) ? "" : isoMinute(std::round(minutes) * secondsPerMinute).substr(11);
}

} // namespace

SampleStudy delaySample(int days, std::uint64_t seed) {
    const double firstDay = parseMoment("2025-01-06", Expecting::Date)->date;
    TableBuilder table(
        {"train", "date", "station", "planned_arrival", "planned_departure", "actual_arrival", "actual_departure"});
    Random random(seed);
    std::array<double, line.size()> restriction{};
    for (int day = 0; day < days; ++day) {
        for (double& minutes : restriction)
            if (random.uniform() < (minutes > 0 ? 0.2 : 0.04))
                minutes = minutes > 0 ? 0 : random.uniform(1.5, 5);
        std::array<double, line.size()> blockage{};
        for (int hour = 6; hour <= 23; ++hour) {
            const bool peak = day % 7 < 5 && (hour == 7 || hour == 8 || hour == 16 || hour == 17);
            double planned = 60 * hour + 10;
            double delay = random.exponential(random.uniform() < 0.08 ? 14 : 0.8);
            for (std::size_t s = 0; s < line.size(); ++s) {
                const Station& station = line[s];
                planned += station.run;
                blockage[s] = 0.5 * blockage[s] + (random.uniform() < 0.015 ? random.exponential(9) : 0);
                if (s > 0)
                    delay += restriction[s] + blockage[s] + (peak ? station.peakLoss : 0) + (delay > 8 ? 1 : 0) -
                             station.slack * std::clamp(0.3 + delay / 4, 0.0, 1.0) + 0.5 * random.normal();
                const double due = s == 0 ? missing : planned;
                const double arrived = random.uniform() < 0.01 ? missing : due + delay; // Some reports get lost.
                planned += s == 0 ? 0 : 2;
                delay = std::max(0.0, delay - (s == 0 ? 0 : random.uniform(0, 1)));
                const double leaves = s + 1 == line.size() ? missing : planned;
                table.add({"S" + std::to_string(100 + hour), isoDate(firstDay + day * secondsPerDay), station.name,
                           clockOf(due), clockOf(leaves), clockOf(arrived), clockOf(leaves + delay)});
            }
        }
    }
    Study study(settingsOfToml(delayStudyText), {});
    study.set("title", std::string(tr("Train delays sample (simulated data)")));
    return {study.get("data.files.0").text(), table.finish(), study};
}

} // namespace wayfold
