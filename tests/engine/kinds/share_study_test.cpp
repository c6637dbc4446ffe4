#include "engine/kinds/shares/sample.h"
#include "engine/learn/shares/market_logit.h"
#include "engine/run/studies.h"
#include "engine/table/csv_writer.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

#include <cmath>
#include <map>
#include <tuple>

namespace wayfold::test {
namespace {

const TermSelection& selectionOf(const Result& result, const std::string& model) {
    return dynamic_cast<const Selecting&>(*result.model(model).repeats.front()).selection();
}

SampleStudy withModels(SampleStudy sample, const std::string& models) {
    sample.study.set("models", presetOf("shares", "models = [" + models + "]")["models"]);
    return sample;
}

TEST(TermSelection, RecoversTheTrueTermsOfASimulatedMarket) {
    const MarketTruth truth{.purchasesPerYear = 60'000, .hiddenAppeal = 0};
    SampleStudy sample = withModels(shareSample(truth), "{learner='mnl', name='floating', selection='floating'}, "
                                                        "{learner='mnl', name='backward', selection='backward'}");
    sample.study.set("shares.squares", false);
    const Result result = runFromFiles(sample);
    const std::map<std::string, double> wanted = {
        {"price", truth.price},          {"power", truth.power},        {"consumption", truth.consumption},
        {"clean", truth.clean},          {"fuel=diesel", truth.diesel}, {"body=suv", truth.suv},
        {"ln(versions)", truth.versions}};
    const std::vector<TermSelection::Step>& path = selectionOf(result, "floating").path;
    const double allGain = path.front().loss - path.back().loss;
    for (std::size_t step = 1; step < path.size(); ++step) {
        EXPECT_LT(path[step].loss, path[step - 1].loss);
        // Dummies have other spellings: not petrol and not diesel is clean.
        if (!wanted.contains(path[step].term) && !path[step].term.starts_with("fuel=")) {
            EXPECT_LT(path[step - 1].loss - path[step].loss, 1e-3 * allGain) << path[step].term;
        }
    }
    for (const char* model : {"floating", "backward"})
        for (const char* term : {"price", "power", "consumption", "ln(versions)"})
            EXPECT_NEAR(estimateOf(result, model, term).value / wanted.at(term), 1, 0.05) << model << ' ' << term;
    EXPECT_NEAR(estimateOf(result, "floating", "body=suv").value, truth.suv, 0.04);
    EXPECT_THAT(textsOf(result.table("skipped").table.column("reason")), Contains(HasSubstr("collinear with")));
}

TEST(TermSelection, KeepsForcedTermsAndServesModeChoice) {
    SampleStudy sample = choiceSample(1500, {.hiddenEffects = 0});
    sample.study.set("models",
                     Value::list({Value::map({{"learner", "selected_logit"}, {"terms", Value::list({"cost"})}})}));
    sample.study.set("ensembles", {});
    const TermSelection selection = selectionOf(run(sample), "selected_logit");
    EXPECT_EQ(selection.path.front().size, 4);
    EXPECT_EQ(selection.path.at(1).term, "time");
}

TEST(ShareStudy, EachLossWinsItsOwnQuestionAndTheJoinIsReported) {
    const Result result = runFromFiles(shareSample());
    const auto loss = [&](const char* model, const char* metric) {
        return result.score(model, "validation", "all", metric);
    };
    EXPECT_LT(loss("by brand", "share_rmse:brand"), loss("by fuel", "share_rmse:brand"));
    EXPECT_LT(loss("by clean total", "total_share:clean == 1"), loss("by likelihood", "total_share:clean == 1"));
    EXPECT_NEAR(loss("by clean brands", "share_rmse:brand|clean == 1"),
                selectionOf(result, "by clean brands").path.back().loss, 1e-6);
    EXPECT_EQ(toVector(result.table("unmatched").table.numbers("purchases")).sum(), 60);
    EXPECT_EQ(result.fact("sales"), 60'000 - 60);
}

TEST(ShareStudy, TestPeriodsInfluenceNoFit) {
    SampleStudy sample = shareSample({.purchasesPerYear = 3000});
    applyPreset(sample.study, Preset::Thorough);
    SampleStudy changed = sample;
    changed.table = sample.table.select(allRows(sample.table.rowCount() - 2500));
    expectSameFits(runFromFiles(sample), runFromFiles(changed));
}

/// Small enough to check by hand. In 2002, b leaves and d, of a's brand, arrives.
SampleStudy tinyMarket() {
    return {"sales.csv",
            tableOf("year,car,make,size,sold\n2000,a,X,1,10\n2000,b,X,1,10\n2000,c,Y,0,5\n2001,a,X,1,60\n2001,b,X,1,"
                    "20\n2001,c,Y,0,20\n2002,a,X,1,50\n2002,c,Y,0,30\n2002,d,X,1,15\n2002,e,Z,0,5\n"),
            parseStudy(R"(kind = "shares"
data.files = ["sales.csv"]
shares = { period = "year", product = "car", sales = "sold", candidates = ["size"], report_by = ["make"] }
models = [{ learner = "mnl" }, { learner = "mnl", name = "pivot", pivot = true, pivot_by = "make" }])")};
}

TEST(ShareStudy, BaselineAndPivotAgreeWithHandCalculations) {
    const Result result = run(tinyMarket());
    const Estimate& size = estimateOf(result, "mnl", "size");
    EXPECT_NEAR(size.value, std::log(2), 1e-7);
    EXPECT_NEAR(size.standardError, 1 / std::sqrt(125 * 0.8 * 0.2), 1e-7);
    EXPECT_NEAR(size.robustError, size.standardError, 1e-7);
    EXPECT_NEAR(result.score("last_shares", "test", "all", "share_rmse:make"),
                std::sqrt((15 * 15 + 10 * 10 + 5 * 5) / 3.0), 1e-9);
    // a keeps its factor of 1.5, d takes the geometric mean of 1.5 and 0.5, and e has no make to follow.
    const Vector odds = toVector({2 * 1.5, 1, 2 * std::sqrt(0.75), 1});
    EXPECT_LT((toVector(result.table("predictions").table.numbers("pivot")).tail(4) - odds / odds.sum()).norm(), 1e-7);
}

TEST(ShareStudy, ForecastsFollowAFutureTableAndAnEditedColumn) {
    SampleStudy sample = tinyMarket();
    sample.sideFiles["future.csv"] = "year,car,make,size\n2003,c,Y,0\n2003,f,W,2\n";
    sample.study.set("forecast.file", "future.csv");
    sample.study.set("scenarios.0",
                     Value::map({{"name", "smaller"}, {"column", "size"}, {"add", -1}, {"where", "make == 'W'"}}));
    EXPECT_THAT(runFromFiles(sample).table("forecast").table.numbers("mnl"),
                Pointwise(DoubleNear(1e-7), Numbers{0.2, 0.8, 1 / 3.0, 2 / 3.0}));
}

TEST(ShareStudy, RollingOriginsRepeatTheStudyEarlier) {
    SampleStudy sample = tinyMarket();
    sample.study.set("split", Value::map({{"train", Value::list({2001})}, {"origins", 2}}));
    EXPECT_THAT(run(sample).table("origins").table.numbers("error:last_shares"),
                ElementsAre(testing::Gt(10), DoubleNear(0, 1e-9)));
    for (const auto& [key, value, cause] :
         {std::tuple<const char*, Value, const char*>{"split.origins", 3, "need 2 periods before"},
          {"split.test", Value::list({1999}), "no period “1999”"},
          {"split.test", Value::list({2001}), "follow one another"},
          {"models.0.terms", Value::list({"sise"}), "nearest is “size”"}}) {
        SampleStudy faulty = sample;
        faulty.study.set(key, value);
        EXPECT_THAT(errorOf([&] { run(faulty); }), HasSubstr(cause));
    }
}

TEST_F(Reference, GermanCarsMatchTheirMeasuredScores) {
    const Result result = runStudy(loadStudy(referenceFolder() / "studies" / "cars.toml"));
    EXPECT_NEAR(result.score("fixed", "train", "all", "log_likelihood"), -23'249'433.43, 1);
    EXPECT_LT(result.score("by brand", "validation", "all", "share_rmse:brand"),
              std::min(1.15, result.score("by likelihood", "validation", "all", "share_rmse:brand")));
    EXPECT_NEAR(result.score("last_shares", "test", "all", "share_rmse:brand"), 0.590, 5e-4);
    EXPECT_THAT(result.verdict, HasSubstr("no clear gain"));
    EXPECT_THAT(result.warnings(), Contains(HasSubstr("Wrong sign in “fixed”")));
}

} // namespace
} // namespace wayfold::test
