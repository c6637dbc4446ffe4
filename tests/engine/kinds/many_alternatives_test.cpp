#include "engine/core/random.h"
#include "engine/learn/choice/logit_fit.h"
#include "engine/learn/choice/many_constants.h"
#include "engine/run/recipe.h"
#include "engine/run/studies.h"
#include "engine/table/table_builder.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

#include <cmath>

namespace wayfold::test {
namespace {

/// A long table. A minute is worth −0.1, and the last alternative is never chosen if it is `shunned`.
SampleStudy choicesAmongMany(int alternatives, int cases, bool shunned = false) {
    Random random(1);
    TableBuilder table({"case", "alt", "time", "size", "chosen"});
    for (int i = 0; i < cases; ++i) {
        const Rows offered = rowsWhere(alternatives, [&](int /*j*/) { return random.uniform() < 0.9; });
        const Numbers times = transformed(offered, [&](int /*j*/) { return random.uniform(5, 40); });
        Vector utilities(offered.size());
        for (Index o = 0; o < utilities.size(); ++o)
            utilities[o] = shunned && offered[o] == alternatives - 1
                               ? -99
                               : 0.2 * (offered[o] % 4) - 0.1 * times[o] + random.gumbel();
        for (Index o = 0; o < utilities.size(); ++o)
            table.add({i, offered[o] + 1, times[o], offered[o] % 4, utilities[o] == utilities.maxCoeff()});
    }
    SampleStudy sample{"many.csv", table.finish(),
                       parseStudy("kind = 'choice'\nsplit.test = 0\ndata.files = ['many.csv']")};
    findRecipe("choice").suggest(sample.study, sample.table);
    applyPreset(sample.study, Preset::Quick);
    return sample;
}

TEST(ManyAlternatives, ConstantsWithoutColumnsGiveTheEstimatesAndErrorsOfThoseWithColumns) {
    const Dataset data = choicesOf(choicesAmongMany(30, 900));
    ASSERT_TRUE(LogitOfManyConstants::suits(data.choice.terms));
    const LogitOfManyConstants sparse(data, data.choice.terms, 1, Progress());
    const LogitFit dense(LogitDesign::of(data, data.choice.terms), LogitFit::Chosen::OneForEachCase, Progress());
    EXPECT_NEAR(sparse.inference.summary.likelihood.atEstimate, dense.summary.likelihood.atEstimate, 1e-6);
    EXPECT_EQ(sparse.inference.summary.likelihood.parameters, 30);
    EXPECT_LT((sparse.coefficients - dense.coefficients).norm(), 1e-3);
    EXPECT_LT((sparse.inference.covariance - dense.covariance).norm(), 1e-3);
    for (std::size_t k = 0; k < dense.summary.estimates.size(); ++k) {
        EXPECT_EQ(sparse.inference.summary.estimates[k].parameter, dense.summary.estimates[k].parameter);
        EXPECT_NEAR(sparse.inference.summary.estimates[k].standardError, dense.summary.estimates[k].standardError,
                    1e-4);
    }
}

TEST(ManyAlternatives, WhatTheConstantsCannotSettleIsSaid) {
    SampleStudy sample = choicesAmongMany(30, 900, true);
    sample.study.set("attributes.1", Value::map({{"name", "size"}, {"values", "size"}}));
    const Result result = run(sample);
    EXPECT_EQ(estimateOf(result, "mnl", "asc:30").caution, "no finite estimate");
    EXPECT_EQ(estimateOf(result, "mnl", "size").caution, "left out: collinear");
    const Estimate time = estimateOf(result, "mnl", "time");
    EXPECT_NEAR(time.value, -0.1, 3 * time.standardError);
    sample.study.set("choice.reference", "30");
    EXPECT_NEAR(estimateOf(run(sample), "mnl", "time").value, time.value, 1e-6);
}

TEST(ManyAlternatives, ThreeHundredAreGuessedFittedAndShownInFewColumns) {
    const SampleStudy sample = choicesAmongMany(300, 200);
    EXPECT_EQ(sample.study.get("alternatives").items().size(), 300);
    const Result result = run(sample);
    const Estimate time = estimateOf(result, "mnl", "time");
    EXPECT_NEAR(time.value, -0.1, 3 * time.standardError);
    EXPECT_EQ(result.table("own_elasticities").table.rowCount(), 10);
    for (const ResultTable& table : result.tables) {
        const bool isSmall = table.table.rowCount() <= 40 && table.table.columns().size() <= 14;
        EXPECT_TRUE(isSmall || table.title.empty()) << table.id;
    }
    for (const Figure& figure : result.figures) {
        EXPECT_LE(figure.variant().panels.size(), 10) << figure.id;
        EXPECT_LE(figure.variants.size(), 40) << figure.id;
        for (const Panel& panel : figure.variant().panels)
            EXPECT_LE(std::max(panel.series.size(), panel.x.categories.size()), 12) << figure.id;
    }
}

} // namespace
} // namespace wayfold::test
