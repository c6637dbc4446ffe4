#include "engine/core/random.h"
#include "engine/learn/choice/deliberation.h"
#include "engine/learn/choice/dft_likelihood.h"
#include "engine/released/choice.h"
#include "engine/run/studies.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

#include <numbers>

namespace wayfold::test {
namespace {

TEST(NormalProbability, MatchesClosedFormsUpToSevenDimensions) {
    // With all correlations ½, each of n + 1 independent variables is equally likely to be the largest.
    for (int n = 1; n < mostDftAlternatives; ++n)
        EXPECT_NEAR(normalProbability(SmallVector::Zero(n), SmallMatrix::Ones(n, n) + SmallMatrix::Identity(n, n)),
                    1.0 / (n + 1), 1e-8)
            << n;
    SmallMatrix correlations(3, 3);
    correlations << 1, 0.98, -0.3, 0.98, 1, -0.2, -0.3, -0.2, 1;
    EXPECT_NEAR(normalProbability(SmallVector::Zero(3), correlations),
                0.125 + (std::asin(0.98) + std::asin(-0.3) + std::asin(-0.2)) / (4 * std::numbers::pi), 1e-8);
}

TEST(DecisionField, TwoAlternativesWithoutMemoryFollowTheClosedForm) {
    DftChoice choice{.attributes = Matrix(2, 2),
                     .weights = toVector({0.25, 0.75}),
                     .initial = toVector({0.3, 0}),
                     .noise = 2,
                     .steps = 4};
    choice.attributes << 1, -2, -1, -1; // d = (2, −1), so m = −0.25 and Σ w d² = 1.75.
    const double z = (0.3 - 2 * 4 * 0.25) / std::sqrt(4 * (4 * (1.75 - 0.0625) + 2 * 4));
    EXPECT_NEAR(Deliberation(choice).probability(0), std::erfc(-z / std::numbers::sqrt2) / 2, 1e-14);
}

/// Cases with two to six alternatives; in the last, all are alike.
LogitDesign randomCases(Random& random) {
    LogitDesign design{.x = Matrix::NullaryExpr(4, 23, [&] { return 0.5 * random.normal(); }),
                       .starts = {0, 2, 5, 9, 14, 20, 23},
                       .chosen = Vector::Zero(23)};
    design.x.rightCols(3).setOnes();
    for (int i = 0; i < design.cases(); ++i) {
        design.chosen[design.starts[i] + random.below(design.optionsIn(i))] = 1.5;
        for (int j = 0; j < design.optionsIn(i); ++j)
            design.alternative.push_back(j);
    }
    return design;
}

TEST(DecisionField, GradientsAgreeWithFiniteDifferencesInBothForms) {
    Random random(3);
    const LogitDesign design = randomCases(random);
    for (const bool weights : {false, true}) {
        for (const bool memory : {false, true}) {
            const DftLayout layout{{-1, 0, 1, 2}, weights ? 1 : 4, 3, 6, memory, weights};
            const Vector point = Vector::NullaryExpr(layout.size(), [&] { return random.uniform(0.5, 1.2); });
            Matrix scores;
            Matrix unused;
            const double value = dftLogLikelihood(design, layout, point, scores, {});
            for (Index k = 0; k < point.size(); ++k) {
                const Vector shift = 1e-5 * Vector::Unit(point.size(), k);
                const double slope = (dftLogLikelihood(design, layout, point + shift, unused, {}) -
                                      dftLogLikelihood(design, layout, point - shift, unused, {})) /
                                     2e-5;
                EXPECT_NEAR(scores.row(k).sum(), slope, 1e-5) << weights << memory << k;
            }
            const Matrix probabilities = dftProbabilities(design, layout, point, Progress());
            double summed = 0;
            for (int i = 0; i < design.cases(); ++i)
                for (int j = 0; j < design.optionsIn(i); ++j)
                    summed += design.chosen[design.starts[i] + j] * std::log(probabilities(i, j));
            EXPECT_NEAR(summed, value, 1e-6); // So the probabilities summed to 1 before they were normalised.
        }
    }
}

/// The numbers of a key's value in one line of JSON, however they are nested.
Numbers numbersAt(const std::string& line, const std::string& key) {
    const std::size_t start = line.find('"' + key + "\":") + key.size() + 3;
    std::string text = line.substr(start, line.find('"', start) - start);
    std::replace_if(
        text.begin(), text.end(), [](char c) { return std::string_view("[],}").find(c) != std::string_view::npos; },
        ' ');
    std::istringstream stream(text);
    return {std::istream_iterator<double>(stream), {}};
}

using DftReference = Reference;

TEST_F(DftReference, ProbabilitiesMatchApollosCases) {
    std::istringstream lines(readFile(referenceFolder() / "data/choice/dft_cases.json"));
    int cases = 0;
    for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with('{'))
            continue;
        const auto numbers = [&](const char* key) { return toVector(numbersAt(line, key)); };
        const Vector available = numbers("avail");
        const Rows offered = rowsWhere(available.size(), [&](int j) { return available[j] != 0; });
        const Vector weights = numbers("weights");
        const DftChoice choice{
            pickRows<Matrix>(numbers("M").reshaped(weights.size(), available.size()).transpose(), offered),
            weights / weights.sum(),
            pickRows(numbers("P0"), offered),
            numbers("error_sd")[0],
            numbers("timesteps")[0],
            numbers("phi1")[0],
            numbers("phi2")[0]};
        for (int j = 0; j < std::ssize(offered); ++j)
            EXPECT_NEAR(Deliberation(choice).probability(j), numbers("apollo_probabilities")[offered[j]], 1e-6) << line;
        ++cases;
    }
    EXPECT_EQ(cases, 61);
}

TEST_F(DftReference, SwissRoutesReachTheKnownOptimum) {
    const Result result = runStudy(loadStudy(referenceFolder() / "studies/swiss-route-dft.toml"));
    EXPECT_NEAR(result.model("dft").summary.likelihood.atEstimate, -1620.961, 1e-3);
    EXPECT_NEAR(estimateOf(result, "dft", "weight_logit:cost").value, 0.8968, 2e-3);
    EXPECT_GT(estimateOf(result, "dft", "tau").robustError, 0);
}

} // namespace
} // namespace wayfold::test
