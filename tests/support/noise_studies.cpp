#include "tests/support/noise_studies.h"

#include "engine/core/random.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "engine/table/time_parsing.h"

namespace wayfold::test {
namespace {

constexpr double firstMonday = 1'704'067'200; // 2024-01-01

struct Noise {
    Random random;
    Random ofTest;
    double signal;
    double testNoise;

    double extra(bool isTest) { return isTest ? testNoise * ofTest.normal() : 0; }
};

SampleStudy noisyChoices(Noise& noise) {
    TableBuilder rows({"household", "mode", "time_a", "time_b", "income"});
    for (int row = 0; row < 900; ++row) {
        const int household = row / 3;
        const double timeA = noise.random.uniform(5, 30);
        const double timeB = noise.random.uniform(5, 30);
        const double lead =
            0.1 * noise.signal * (timeB - timeA) + noise.random.normal() + noise.extra(household % 4 == 0);
        rows.add({household, lead > 0 ? "a" : "b", timeA, timeB, noise.random.normal()});
    }
    return {"noise.csv", rows.finish(), parseStudy(R"(kind = "choice"
        choice = { chosen = "mode", group = "household" }
        alternatives = [{ name = "a" }, { name = "b" }]
        attributes = [{ name = "time", values = { a = "time_a", b = "time_b" } }]
        traits = [{ name = "income", value = "income" }]
        split.test = "household % 4 == 0"
        models = [{ learner = "mnl" }, { learner = "xgboost", max_depth = 2 }, { learner = "mlp", hidden = [4], max_epochs = 10 }]
        ensembles = [{ method = "average" }])")};
}

/// Arrival delays are skewed, as real ones are.
SampleStudy noisyDelays(Noise& noise) {
    TableBuilder rows({"rid", "date_of_service", "location", "gbtt_pta", "gbtt_ptd", "actual_ta", "actual_td"});
    const auto clockAt = [](double minutes) { return isoMinute(minutes * secondsPerMinute).substr(11); };
    for (int train = 0; train < 40 * 12; ++train) {
        const int day = train / 12;
        const int hour = 6 + train % 12;
        const std::string date = isoDate(firstMonday + day * secondsPerDay);
        const double start = 60.0 * hour;
        const double leaving = std::round(noise.random.exponential(3));
        const double arriving =
            std::round(noise.random.exponential(3) + noise.signal * (hour - 6) + std::abs(noise.extra(day >= 30)));
        rows.add({train, date, "A", "", clockAt(start), "", clockAt(start + leaving)});
        rows.add({train, date, "B", clockAt(start + 60), "", clockAt(start + 60 + arriving), ""});
    }
    return {"noise.csv", rows.finish(), parseStudy(R"(kind = "delay"
        split = { by = "time", test = 0.25 }
        intervals.width = "constant"
        models = [{ learner = "ridge" }, { learner = "xgboost", loss = "absolute", max_depth = 2 }, { learner = "knn" }]
        ensembles = [{ method = "greedy", metric = "mae" }])")};
}

/// With a signal, a part of each value lingers for some steps.
SampleStudy noisySeries(const std::string& kind, Noise& noise) {
    constexpr int places = 3;
    TableBuilder rows({"time", "place", "value"});
    Numbers lingering(places);
    for (int step = 0; step < 40 * 12; ++step) {
        for (int place = 0; place < places; ++place) {
            lingering[place] = 0.55 * noise.signal * lingering[place] + 6 * noise.random.normal();
            rows.add({isoMinute(firstMonday + 2 * secondsPerHour * step), place + 1,
                      std::round(std::abs(60 + lingering[place] + noise.extra(step >= 30 * 12)))});
        }
    }
    const std::string layout =
        kind == "zones"
            ? R"(demand = { layout = "series", time = "time", zone = "place", value = "value", step = "2h", forecast_steps = 1 }
                                                    residuals.features = "raw")"
            : R"(speed = { time = "time", station = "place", speed = "value", inputs = [] }
                                                    lags = { delay = 1, dimension = 2 })";
    return {"noise.csv", rows.finish(), parseStudy("kind = '" + kind + "'\n" + layout + R"(
        split.test = 0.25
        intervals.width = "constant"
        models = [{ learner = "ridge", target = "value" }, { learner = "xgboost", target = "value", max_depth = 2 }]
        ensembles = [{ method = "average" }])")};
}

SampleStudy noisyShares(Noise& noise) {
    TableBuilder rows({"year", "product", "price", "power", "sold"});
    for (int year = 2000; year < 2012; ++year) {
        for (int product = 0; product < 20; ++product) {
            const double price = noise.random.normal();
            const double appeal = -noise.signal * price + 0.3 * noise.random.normal() + 0.1 * noise.extra(year >= 2004);
            rows.add({year, "P" + std::to_string(product), price, noise.random.normal(),
                      std::round(200 * std::exp(appeal))});
        }
    }
    return {"noise.csv", rows.finish(), parseStudy(R"(kind = "shares"
        shares = { period = "year", product = "product", sales = "sold", candidates = ["price", "power"] }
        split.origins = 8
        models = [{ learner = "mnl" }, { name = "selected", learner = "mnl", selection = "forward" },
                  { name = "pivot", learner = "mnl", pivot = true }])")};
}

} // namespace

SampleStudy noiseStudy(const std::string& kind, std::uint64_t seed, double signal, double testNoise) {
    Noise noise{Random(seed), Random(~seed), signal, testNoise};
    SampleStudy sample = kind == "choice"   ? noisyChoices(noise)
                         : kind == "delay"  ? noisyDelays(noise)
                         : kind == "shares" ? noisyShares(noise)
                                            : noisySeries(kind, noise);
    sample.study.set("seed", static_cast<int>(seed));
    return sample;
}

} // namespace wayfold::test
