#include "engine/core/random.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/forecast_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// Each year a product's appeal is 0.8 ln(last share) − 1.5 × its change in ln(price) + noise. A few come and go.
SampleStudy changingMarket() {
    Random random(5);
    TableBuilder rows({"year", "product", "brand", "price", "sold"});
    Vector shares = Vector::Constant(40, 1.0 / 40);
    Vector logPrices = Vector::Zero(40);
    Rows generations(40);
    for (int year = 2000; year < 2025; ++year) {
        for (int slot = 0; slot < 40; ++slot) {
            const double change = 0.15 * random.normal();
            logPrices[slot] += change;
            shares[slot] = std::exp(0.8 * std::log(shares[slot]) - 1.5 * change + 0.1 * random.normal());
            generations[slot] += random.below(15) == 0 ? 1 : 0;
        }
        shares /= shares.sum();
        for (int slot = 0; slot < 40; ++slot)
            rows.add({year, "P" + std::to_string(100 * generations[slot] + slot), "B" + std::to_string(slot % 10),
                      100 * std::exp(logPrices[slot]), std::round(1e5 * shares[slot])});
    }
    return {"sales.csv", rows.finish(), parseStudy(R"(kind = "shares"
        preset = "quick"
        data.files = ["sales.csv"]
        shares = { period = "year", product = "product", sales = "sold", candidates = ["price"], report_by = ["brand"] }
        split.origins = 12)")};
}

TEST(ChangeLogit, RecoversHowSharesChangeAndBeatsTheLastShares) {
    const Result result = run(changingMarket());
    EXPECT_NEAR(estimateOf(result, "changes", "ln(last share)").value, 0.8, 0.05);
    EXPECT_NEAR(estimateOf(result, "changes", "change in ln(price)").value, -1.5, 0.15);
    EXPECT_THAT(result.model("recommended").members, ElementsAre("changes", "last_shares"));
    EXPECT_EQ(result.table("verdict").table.numbers("clear").front(), 1);
    EXPECT_NEAR(result.table("share_intervals").table.numbers("coverage").front(), 0.9, 0.06);
}

TEST(ShareForecasts, AddUpAndHaveTheSameIntervalsInARunAndForNewData) {
    const ScratchFolder folder;
    const SampleStudy sample = changingMarket();
    const Result result = runIn(sample, folder.path());
    const Table& forecast = result.table("forecast").table;
    EXPECT_NEAR(toVector(forecast.numbers("forecast")).sum(), 1, 1e-12);
    EXPECT_LT(forecast.numbers("low").front(), forecast.numbers("forecast").front());

    Table next = sample.table.select(rowsWhere(1000, [](int row) { return row >= 960; }));
    next.put(Column::ofNumbers("year", Numbers(40, 2025)));
    next.remove("sold");
    const Table predicted = predictNewData(result, {folder.write("next.csv", toCsv(next))}).table;
    EXPECT_THAT(predicted.numbers("forecast"), Pointwise(DoubleNear(1e-12), forecast.numbers("forecast")));
    // The run only assumed that these versions would be on sale.
    EXPECT_GT(forecast.numbers("high").front(), predicted.numbers("high").front());

    SampleStudy told = sample;
    told.study.set("forecast.file", "next.csv");
    const Table given = runIn(told, folder.path()).table("forecast").table;
    for (const char* column : {"forecast", "low", "high"})
        EXPECT_THAT(predicted.numbers(column), Pointwise(DoubleNear(1e-12), given.numbers(column)));
}

TEST_F(Reference, LastSharesHaveTheirKnownErrorsInFiveCountries) {
    Study study = loadStudy(referenceFolder() / "studies" / "cars-rolling.toml");
    study.set("preset", {});
    const std::vector<std::pair<const char*, double>> errors{
        {"Belgium", 0.694}, // NOLINT(modernize-use-std-numbers): near ln 2 by chance.
        {"France", 0.771},
        {"Germany", 1.083},
        {"Italy", 0.882},
        {"UK", 0.771}};
    for (const auto& [country, error] : errors) {
        study.set("data.keep", "country == '" + std::string(country) + "'");
        EXPECT_NEAR(runStudy(study).score("last_shares", "test", "all", "share_rmse:brand"), error, 5e-4) << country;
    }
}

} // namespace
} // namespace wayfold::test
