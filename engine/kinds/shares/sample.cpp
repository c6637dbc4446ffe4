#include "engine/kinds/shares/sample.h"

#include "engine/core/random.h"
#include "engine/kinds/shares/kind.h"
#include "engine/study/schema.h"
#include "engine/study/study_toml.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

constexpr std::string_view shareStudyText = R"(
format = 1
kind = "shares"
data = { files = ["simulated-register.csv"], simulated = true }
scenarios = [{ name = "subsidy ends", column = "price", add = 3, where = "clean == 1" }]
models = [
  { learner = "mnl", name = "by clean total", selection = "forward", loss = "total_share", within = "clean == 1" },
  { learner = "mnl", name = "by clean brands", selection = "forward", loss = "share_rmse", by = "brand", within = "clean == 1" },
]

[shares]
period = "year"
product = ["brand", "model", "fuel"]
candidates = ["price", "power", "consumption", "weight", "length", "tank", "tax", "warranty", "clean", "fuel", "body", "origin", "brand"]
squares = true
report_by = ["brand", "fuel"]
supply.file = "simulated-versions.csv"
)";

const Strings fuels = {"petrol", "diesel", "ethanol", "electric"};
const Strings bodies = {"suv", "hatchback", "saloon", "estate", "coupe", "cabriolet", "van", "pickup"};

struct SimulatedCar {
    std::string model;
    int brand = 0;
    int fuel = 0;
    int body = 0;
    double size = 0;
    double appeal = 0;
};

double tenths(double value) {
    return std::round(10 * value) / 10;
}

} // namespace

SampleStudy shareSample(const MarketTruth& truth, std::uint64_t seed) {
    Random random(seed);
    Numbers brandAppeal(truth.brands);
    for (double& appeal : brandAppeal)
        appeal = truth.hiddenAppeal * random.normal();
    std::vector<SimulatedCar> cars(truth.products);
    TableBuilder versions({"year", "brand", "model", "fuel", "body", "origin", "price", "power", "consumption",
                           "weight", "length", "tank", "tax", "warranty", "clean"});
    TableBuilder purchases({"year", "brand", "model", "fuel"});
    const auto brandOf = [](const SimulatedCar& car) { return "Brand " + std::to_string(car.brand + 1); };
    for (int year = 0, launched = 0; year < truth.years; ++year) {
        Numbers reach;
        for (SimulatedCar& car : cars) {
            if (year == 0 || random.uniform() < 0.25) {
                const int fuel = random.below(2) + (random.uniform() < 0.15 + 0.08 * year ? 2 : 0);
                car = {"M" + std::to_string(launched + 1),
                       launched % truth.brands,
                       fuel,
                       random.below(8),
                       random.normal(),
                       truth.hiddenAppeal * random.normal() / 2};
                ++launched;
            }
            const int clean = car.fuel >= 2 ? 1 : 0;
            const int count = 1 + random.below(5);
            double utility = car.appeal + brandAppeal[car.brand] + truth.versions * std::log(count) +
                             truth.clean * clean + (car.fuel == 1 ? truth.diesel : 0) + (car.body == 0 ? truth.suv : 0);
            for (int version = 0; version < count; ++version) {
                const auto around = [&](double usual, double bySize, double noise) {
                    return tenths(usual + bySize * car.size + noise * random.normal());
                };
                const double price = around(30 + (year > 0 ? 3 : 6) * clean, 5, 5);
                const double power = around(110, 18, 22);
                const double consumption = around(7 - clean, 0.6, 1.1);
                versions.add({2020 + year, brandOf(car), car.model, fuels[car.fuel], bodies[car.body],
                              "Country " + std::to_string(car.brand % 10 + 1), price, power, consumption,
                              around(1400, 120, 150), around(440, 15, 20), around(55, 4, 8), around(200, 20, 50),
                              around(3, 0, 0.7), clean});
                utility += (truth.price * price + truth.power * power + truth.consumption * consumption) / count;
            }
            reach.push_back((reach.empty() ? 0 : reach.back()) + std::exp(utility));
        }
        for (int purchase = 0; purchase < truth.purchasesPerYear; ++purchase) {
            const SimulatedCar& car =
                cars[std::lower_bound(reach.begin(), reach.end() - 1, random.uniform(0, reach.back())) - reach.begin()];
            purchases.add({2020 + year, brandOf(car), purchase % 1000 == 0 ? "Import" : car.model, fuels[car.fuel]});
        }
    }
    Study study(settingsOfToml(shareStudyText), {});
    study.set("title", std::string(tr("Market shares sample (simulated data)")));
    applyPreset(shareDescription(), study, Preset::Quick);
    study.set("ensembles", {}); // These buyers follow the attributes, so the validation picks among the logits.
    return {study.get("data.files.0").text(),
            purchases.finish(),
            study,
            {{study.get("shares.supply.file").text(), toCsv(versions.finish())}}};
}

} // namespace wayfold
