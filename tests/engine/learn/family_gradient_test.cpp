#include "engine/kinds/choice/sample.h"
#include "engine/learn/choice/family/class_tastes.h"
#include "engine/learn/choice/family/climb.h"
#include "engine/learn/choice/family/curves.h"
#include "engine/learn/choice/family/nest_network.h"
#include "engine/learn/choice/family/random_tastes.h"
#include "engine/learn/linear_algebra.h"
#include "engine/study/study_toml.h"
#include "tests/support/choice_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

/// The sample's choices with a Box-Cox time, a curved cost, a scale for rainy trips and uneven weights.
class FamilyGradient : public testing::Test {
protected:
    FamilyGradient() {
        data.choice.covariateNames = {"rain=1"};
        data.choice.covariates = data.column("rain");
        for (Index row = 0; row < data.rows(); ++row)
            data.weights[row] = 1 + data.groups[row] % 3;
        for (UtilityTerm term : data.choice.terms) {
            term.shape = term.name == "time" ? UtilityTerm::Shape::BoxCox : term.shape;
            for (const UtilityTerm& piece : term.name == "cost" ? piecesOf(term, data) : std::vector{term})
                terms.push_back(piece);
        }
    }

    /// Checks the gradient, the products of the scores and the information against differences.
    void check(const Kernel& kernel, const Rows& varying, const Numbers& own) const {
        const Panels panels(data);
        const UtilityDesign design(data, terms, varying, {0});
        const ChoiceLikelihood likelihood(design, panels, data.weights, kernel, 2, Progress());
        Vector point(terms.size() + 2 + own.size());
        for (Index k = 0; k < std::ssize(terms); ++k)
            point[k] = -0.2 + 0.1 * std::sin(k);
        point.tail(2 + own.size()) << 0.6, 1.3, toVector(own);
        const std::vector<ModelParameter> parameters(point.size());
        const Matrix penalty = curvePenalty(terms, 3);
        const PenalisedLikelihood penalised(likelihood, parameters, penalty, 2);
        Vector gradient;
        penalised.evaluate(point, gradient);
        const Objective objective = [&](const Vector& at, Vector& slopes) { return penalised.evaluate(at, slopes); };
        for (Index k = 0; k < point.size(); ++k) {
            const Vector shift = 1e-6 * Vector::Unit(point.size(), k);
            Vector unused;
            EXPECT_NEAR(gradient[k], (objective(point + shift, unused) - objective(point - shift, unused)) / 2e-6,
                        1e-5 + 1e-6 * std::abs(gradient[k]))
                << k;
        }
        const Rows all = allRows(point.size());
        const Matrix expected = curvatureAt(objective, point, all, Progress());
        EXPECT_LT((penalised.information(point, all, likelihood.scoreProducts(point, true)) - expected).norm(),
                  1e-4 * expected.norm());
    }

    Dataset data = choicesOf(choiceSample(40));
    std::vector<UtilityTerm> terms;
    static constexpr int timeTerm = 3;
};

TEST_F(FamilyGradient, OfNestsWithinNestsThatShareAlternatives) {
    const Value nests = settingsOfToml(
        "motor = ['car', 'slow', 'transit']\nslow = ['cycle', 'transit']\nactive = ['walk', 'cycle', 'transit']");
    check(NestNetwork(nests, data.choice.alternatives, true), {}, {0.8, 0.5, 0.6, 0.3, 0.4, 0.7});
}

TEST_F(FamilyGradient, OfEachDistributionAndOfCorrelatedTastesInWtpSpace) {
    using enum Distribution;
    const TasteModel plain{{NegativeLognormal, Triangular, Uniform}, 3, {{0, 0}, {1, 1}, {2, 2}}};
    check(RandomTastes(plain, Draws(plain.distributions, 40, 30, 1, Progress()), 30), {timeTerm, 0, 1},
          {-1.5, 0.2, -0.3, 0.4, 0.9, 1.1});
    const TasteModel priced{{NegativeLognormal, Normal}, 3, {{0, 0}, {1, 0}, {1, 1}}, 0};
    check(RandomTastes(priced, Draws(priced.distributions, 40, 30, 1, Progress()), 30), {timeTerm, 0, 1},
          {-1.5, 0.2, -0.3, 0.4, 0.9, 1.1});
}

TEST_F(FamilyGradient, TheExactInformationOfLinearUtilitiesAgreesWithDifferences) {
    using enum Distribution;
    terms[timeTerm].shape = UtilityTerm::Shape::Straight;
    const TasteModel model{{NegativeLognormal, Normal, Lognormal}, 3, {{0, 0}, {1, 0}, {1, 1}, {2, 1}, {2, 2}}};
    const Draws draws(model.distributions, 40, 45, 1, Progress());
    const RandomTastes kernel(model, draws, 45);
    const Panels panels(data);
    const UtilityDesign design(data, terms, {timeTerm, 0, 1}, {});
    const ChoiceLikelihood likelihood(design, panels, data.weights, kernel, 2, Progress());
    Vector point = Vector::LinSpaced(std::ssize(terms) + 8, -0.3, 0.1);
    point.tail(8) << -2.5, 0.2, -0.3, 0.4, 0.9, 1.1, -0.3, 0.5;
    const Matrix expected =
        curvatureAt([&](const Vector& at, Vector& slopes) { return likelihood.evaluate(at, slopes); }, point,
                    allRows(point.size()), Progress());
    const Matrix exact = likelihood.exactInformation(point);
    ASSERT_EQ(exact.rows(), point.size());
    EXPECT_LT((exact - expected).norm(), 1e-6 * expected.norm());
}

TEST_F(FamilyGradient, OfClassesWithMembership) {
    Matrix members = Matrix::Ones(data.rows(), 2);
    members.col(1) = data.column("cars");
    check(ClassTastes(3, 2, members), {timeTerm, 1}, {-0.1, 0.5, -0.3, 0, -0.6, -1, 0.3, -0.2, -0.5, 0.4});
}

TEST_F(FamilyGradient, OfAVeryLongPanel) {
    data.groups.assign(data.rows(), 0);
    const TasteModel model{{Distribution::Normal}, 1, {{0, 0}}};
    check(RandomTastes(model, Draws(model.distributions, 1, 2400, 1, Progress()), 2400), {0}, {0.1, 0.5});
}

TEST(Draws, TheyAreHaltonPointsAndScrambledPrimesAreUncorrelated) {
    const Draws first({Distribution::Uniform, Distribution::Uniform}, 2, 4, 1, Progress(), 1);
    EXPECT_THAT(toNumbers(first.of(0).col(0).head(4)), ElementsAre(0, -0.5, 0.5, -0.75));
    EXPECT_NEAR(first.of(1)(0, 1), 2 * 7.0 / 9 - 1, 1e-12);
    const Matrix many = Draws(std::vector(20, Distribution::Normal), 1, 1000, 1, Progress()).of(0);
    EXPECT_LT((product(many.transpose(), many) / 1000 - Matrix::Identity(20, 20)).cwiseAbs().maxCoeff(), 0.1);
}

} // namespace
} // namespace wayfold::test
