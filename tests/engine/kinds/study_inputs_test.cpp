#include "engine/core/random.h"
#include "engine/kinds/choice/plan.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/noise_studies.h"
#include "tests/support/panel_support.h"
#include "tests/support/support.h"

#include <algorithm>
#include <cmath>

namespace wayfold::test {
namespace {

SampleStudy plainPanel() {
    return withKeys(simulatedPanel(100, [](Random& /*random*/, bool /*isRich*/) { return std::pair(-0.08, -0.5); }),
                    "models = [{ learner = 'mnl' }]");
}

Health healthOfChoices(const SampleStudy& sample) {
    Health health;
    planChoiceStudy(sample.study, sample.table, health, Progress());
    return health;
}

TEST(SkimsWithoutAPath, AreNamedAndTheRemedyGivesTheCleanFit) {
    SampleStudy clean = plainPanel();
    Numbers hasPath(clean.table.rowCount());
    for (int row = 0; row < clean.table.rowCount(); ++row)
        hasPath[row] = row % 4 != 0 || clean.table.column("chosen").text(row) == "b" ? 1 : 0;
    SampleStudy odd = clean;
    clean.table.put(Column::ofNumbers("has_path", hasPath));
    clean.study.set("alternatives.1.available", "has_path");
    const double right = estimateOf(run(clean), "mnl", "time").value;
    EXPECT_THAT(messagesOf(healthOfChoices(odd), Severity::Warning), IsEmpty());
    for (const double mark : {0.0, missing, infinity, 1e20}) {
        Numbers times = clean.table.numbers("time_b");
        for (const int row : rowsWhere(std::ssize(times), [&](int one) { return hasPath[one] == 0; }))
            times[row] = mark;
        SampleStudy sample = odd;
        sample.table.put(Column::ofNumbers("time_b", times));
        const DataIssue issue = healthOfChoices(sample).at(0);
        EXPECT_THAT(issue.message, AllOf(HasSubstr("“time_b”"), HasSubstr("unavailable")));
        EXPECT_EQ(issue.severity, mark == 1e20 ? Severity::Error : Severity::Warning);
        sample.study.set(issue.remedies.at(0).key, issue.remedies.at(0).value);
        const Result result = run(sample);
        EXPECT_DOUBLE_EQ(estimateOf(result, "mnl", "time").value, right);
        EXPECT_THAT(result.warnings(), IsEmpty());
    }
}

TEST(ChoiceIds, ThatStartAgainInEachHouseholdAreCompletedAndNotDropped) {
    TableBuilder rows({"household", "task", "alternative", "minutes", "pick"});
    Random random(1);
    for (int choice = 0; choice < 120; ++choice) {
        const int picked = random.below(2);
        for (int j = 0; j < 2; ++j)
            rows.add({choice / 3, choice % 3, j == 0 ? "a" : "b", random.uniform(5, 30), j == picked ? 1 : 0});
    }
    SampleStudy sample{"long.csv", rows.finish(), parseStudy(R"(kind = "choice"
        data.invalid_rows = "drop"
        choice = { layout = "long", chosen = "pick", case = ["task"], alternative = "alternative" }
        alternatives = [{ name = "a" }, { name = "b" }]
        attributes = [{ name = "time", values = { a = "minutes", b = "minutes" } }]
        models = [{ learner = "mnl" }])")};
    const DataIssue issue = healthOfChoices(sample).at(0);
    EXPECT_EQ(issue.severity, Severity::Error);
    EXPECT_THAT(issue.message, HasSubstr("“household”"));
    sample.study.set(issue.remedies.at(0).key, issue.remedies.at(0).value);
    EXPECT_EQ(run(sample).fact("rows_used"), 120);
}

TEST(Nests, ThatOnlyConstantsAndADummyInformAreNotDetermined) {
    const SampleStudy nested = withKeys(plainPanel(), R"(traits = [{ name = 'rich', value = 'rich' }]
            models = [{ learner = 'nested_logit', nests = { motor = ['b', 'c'] } }])");
    EXPECT_THAT(run(nested).warnings(), Not(Contains(HasSubstr("do not determine"))));
    EXPECT_THAT(run(withKeys(nested, "attributes = []")).warnings(), ElementsAre(HasSubstr("do not determine")));
}

TEST(StudiesWithoutInputs, AreRefused) {
    const SampleStudy bare = withKeys(plainPanel(), "attributes = []");
    EXPECT_THAT(errorOf([&] { run(withKeys(bare, "models = [{ learner = 'mnl' }, { learner = 'xgboost' }]")); }),
                HasSubstr("no inputs"));
    EXPECT_FALSE(run(withKeys(bare, "models = [{ learner = 'mnl' }]")).model("mnl").failed()) << "Constants alone.";
    SampleStudy table{"delays.csv", Table({Column::ofNumbers("delay", evenSteps(0, 9, 100))}),
                      parseStudy(R"(kind = "delay"
        delay = { layout = "table", target = "delay" }
        models = [{ learner = "ridge" }])")};
    EXPECT_THAT(errorOf([&] { run(table); }), HasSubstr("no inputs"));
}

TEST(RunningData, TakeFurtherInputsFromTheCallThatTheTrainLeaves) {
    SampleStudy sample = withKeys(noiseStudy("delay", 1, 0), "models = [{ learner = 'linear' }]\nensembles = []");
    // The crowd at the start foretells the arrival, whose planned minute is 0.
    Numbers crowds(sample.table.rowCount(), missing);
    Strings operators;
    for (int row = 0; row < sample.table.rowCount(); row += 2) {
        crowds[row] = 10 * std::stod(sample.table.column("actual_ta").text(row + 1).substr(3));
        operators.insert(operators.end(), 2, row % 4 == 0 ? "North" : "South");
    }
    crowds[0] = missing;
    sample.table.put(Column::ofNumbers("crowd", crowds));
    sample.table.put(Column::ofTexts("operator", operators));
    EXPECT_GT(run(sample).score("linear", "test", "all", "mae"), 1);
    sample.study.set("delay.inputs", Value::list({"crowd", "operator"}));
    const Result result = run(sample);
    EXPECT_LT(result.score("linear", "test", "all", "mae"), 0.01);
    EXPECT_THAT(result.model("linear").inputs, Contains("operator=North"));
    EXPECT_EQ(result.fact("legs"), 479);
    sample.study.set("delay.inputs", Value::list({"load"}));
    EXPECT_THAT(errorOf([&] { run(sample); }), HasSubstr("“load”"));
}

enum class BrandRows : std::uint8_t { None, Above, Below, Apart };

/// Thirty brands of one to four models. Only where the brands stand apart do the models bear their names.
SampleStudy marketWithBrands(BrandRows arrangement) {
    Random random(1);
    TableBuilder rows({"year", "name", "price", "sold"});
    for (int year = 2018; year < 2024; ++year) {
        std::vector<std::vector<Value>> brands;
        for (int brand = 0; brand < 30; ++brand) {
            const std::string name = "Make" + std::to_string(brand);
            Numbers sales(1 + brand % 4);
            for (double& sold : sales)
                sold = std::round(random.uniform(200, 5000));
            brands.push_back({year, name, 20, toVector(sales).sum()});
            if (arrangement == BrandRows::Above)
                rows.add(brands.back());
            for (int model = 0; model < std::ssize(sales); ++model)
                rows.add(
                    {year,
                     (arrangement == BrandRows::Apart ? name + " " : "") + "M" + std::to_string(10 * brand + model),
                     random.uniform(10, 30), sales[model]});
            if (arrangement == BrandRows::Below)
                rows.add(brands.back());
        }
        if (arrangement == BrandRows::Apart)
            for (const std::vector<Value>& brand : brands)
                rows.add(brand);
    }
    return {"sales.csv", rows.finish(), parseStudy(R"(kind = "shares"
        shares = { period = "year", product = "name", sales = "sold", candidates = ["price"] }
        models = [{ learner = "mnl" }])")};
}

TEST(BrandsBesideTheirModels, AreNotCountedTwice) {
    const SampleStudy clean = marketWithBrands(BrandRows::None);
    const double sales = toVector(clean.table.numbers("sold")).sum();
    EXPECT_EQ(run(clean).fact("sales"), sales);
    for (const BrandRows arrangement : {BrandRows::Above, BrandRows::Below, BrandRows::Apart}) {
        const Result result = run(marketWithBrands(arrangement));
        EXPECT_EQ(result.fact("sales"), sales);
        EXPECT_THAT(result.warnings(), Contains(HasSubstr("as a brand is of its models")));
    }
}

TEST(EffectCurves, OfAZoneEnsembleMoveAllItsMembers) {
    SampleStudy sample = withKeys(noiseStudy("zones", 1, 1), R"(verdict.model = 'average'
        models = [{ learner = 'ridge' }, { learner = 'weekly_profile' }]
        ensembles = [{ method = 'average', members = ['ridge', 'weekly_profile'] }])");
    // The profile ignores the last step, so only the ridge's inputs can carry its effect.
    const Result result = run(sample);
    const Figure& importance = figureCalled(result, "importance");
    EXPECT_THAT(importance.caption, HasSubstr("move all members"));
    EXPECT_EQ(importance.panels[0].y.categories[0], "past:last_step");
    EXPECT_GT(importance.panels[0].series[0].x[0], 0.5);
}

TEST(Importance, OfAChoiceInputIsThatOnOneAlternative) {
    const Result result = run(withLogitOnly(noiseStudy("choice", 1, 1)));
    const Series& curve = figureCalled(result, "effects").variant().panels[0].series[0];
    // The times are spread evenly, and so are the points of the curve.
    EXPECT_NEAR(figureCalled(result, "importance").panels[0].series[0].x[0] / toVector(curve.y).cwiseAbs().mean(), 0.9,
                0.15);
}

} // namespace
} // namespace wayfold::test
