#include "tests/support/forecast_support.h"

#include "engine/core/random.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

#include <numbers>

namespace wayfold::test {
namespace {

/// The arrivals of a process with that rate in one unit of time.
int poissonCount(double rate, Random& random) {
    int count = 0;
    double time = random.exponential(1);
    while (time < rate) {
        ++count;
        time += random.exponential(1);
    }
    return count;
}

} // namespace

SampleStudy countedCity(int days, const DayFactor& factor) {
    Random random(7);
    TableBuilder rows({"time", "zone", "count"});
    double busyness = 0;
    for (int step = 0; step < 8 * days; ++step) {
        const int day = step / 8;
        busyness = 0.7 * busyness + 0.08 * random.normal();
        const double rhythm = (1.2 + std::sin(std::numbers::pi * (step % 8) / 4)) * (day % 7 == 6 ? 0.5 : 1);
        for (int zone = 1; zone <= 6; ++zone) {
            const double expected = 30 * zone * rhythm * std::exp(busyness) * (factor ? factor(day) : 1);
            rows.add({isoMinute(dateOf(2024, 1, 1) + 3 * secondsPerHour * step), zone, poissonCount(expected, random)});
        }
    }
    Study study = parseStudy(R"(kind = "zones"
        data.files = ["counts.csv"]
        demand = { layout = "series", time = "time", zone = "zone", value = "count", step = "3h", forecast_steps = 8 }
        residuals.features = "raw"
        models = [{ learner = "scaled_profile" }, { learner = "recent_profile" }, { learner = "xgboost", max_depth = 3 }]
        ensembles = [{ name = "recommended", method = "following" }])");
    study.set("split.test_from", isoDate(dateOf(2024, 1, 1) + (days - 21) * secondsPerDay));
    return {"counts.csv", rows.finish(), study};
}

Result runIn(const SampleStudy& sample, const Path& folder) {
    return runStudy(loadStudy(writeSample(sample, folder)));
}

double largestGap(const Result& fitted, const Table& predicted, const std::string& ofRun, const std::string& ofNew) {
    const auto keyOf = [](const Table& table, int row) {
        std::string key;
        for (const char* id : {"journey", "leg", "planned_departure", "zone", "station", "time", "steps_ahead"})
            key += table.find(id) ? table.column(id).text(row) + "|" : "";
        return key;
    };
    std::map<std::string, double> values;
    const Numbers now = predicted.numbers(ofNew);
    for (int row = 0; row < predicted.rowCount(); ++row)
        values[keyOf(predicted, row)] = now[row];

    const Table& own = fitted.table("predictions").table;
    const Numbers before = own.numbers(ofRun);
    double largest = 0;
    for (int row = 0; row < own.rowCount(); ++row) {
        if (own.column("sample").text(row) != "test")
            continue;
        const auto found = values.find(keyOf(own, row));
        if (found == values.end() || std::isnan(found->second - before[row]))
            return infinity;
        largest = std::max(largest, std::abs(found->second - before[row]));
    }
    return largest;
}

} // namespace wayfold::test
